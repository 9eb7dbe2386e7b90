// Lists the prefix normal words of one length and weight straight into text, a chunk at a time.
//
// It walks the same tree as ../listing/cursor.ts, with z[k] the number of 0s before 1 number k. In place of the oracle's loop,
// row k of `bounds` holds the least z[i+j] − z[j] over the fixed 1s j > k for each i ≤ k, and one vector operation
// makes a child's row from its parent's. The walk never moves a 1 within the first 16 symbols. Words that differ only
// there are neighbours in the listing, and are picked together from lib/beginnings.ts.
import { BEGINNING_SYMBOLS, chooseOrder, firstBeginning, MOST_BEGINNINGS, pick, picked } from './lib/beginnings';

/** Large enough for few writes, and small enough to stay in the processor's cache. */
const CHUNK_BYTES = 1 << 19;
const ROW_BYTES = 80;
/** Stands for a 1 past the last: far enough away to bind nothing. */
const UNBOUNDED: u8 = 255;

const zeros = memory.data(160, 16);
const limits = memory.data(64, 16);
const bounds = memory.data(ROW_BYTES * 64, 16);
const featureLimits = memory.data(2 * BEGINNING_SYMBOLS, 16);
/** The current word's line. */
const line = memory.data(80, 16);
export const text = heap.alloc(CHUNK_BYTES + 65 * (MOST_BEGINNINGS + 4));

let length = 0;
let weight = 0;
let parentsFirst = false;
/** The byte that stands for a 0; the next one stands for a 1. */
let zero: u8 = 0;
/** The number of the 1 that moves next; −1 before the root. */
let level = 0;
let textEnd: usize = 0;

/** `colex` must be the same in every call to one instance. */
export function start(n: i32, d: i32, colex: bool, zeroByte: u8): void {
  zero = zeroByte;
  length = n;
  weight = d;
  parentsFirst = colex;
  chooseOrder(colex);
  level = -1;
  memory.fill(line, zero, n);
  memory.fill(line, zero + 1, d);
  store<u8>(line + n, 10);
  memory.fill(zeros, UNBOUNDED, 160);
  memory.fill(bounds + max(d - 1, 0) * ROW_BYTES, u8(n - d), ROW_BYTES);
}

function writeWord(): void {
  for (let i = 0; i <= length; i += 16) v128.store(textEnd + i, v128.load(line + i));
  textEnd += length + 1;
}

/** Writes the current line once for each picked beginning, which takes the place of its first `ones` 1s. */
function writePicked(ones: i32, setBytes: i32): void {
  const isLeading = i8x16.lt_u(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(i8(ones)));
  const head = i8x16.add(v128.load(line), isLeading);
  const second = v128.load(line, 16);
  const third = v128.load(line, 32);
  const fourth = v128.load(line, 48);
  const lineBytes = length + 1;
  let end = textEnd;
  for (let i = 0; i < setBytes; i += 8) {
    const first = firstBeginning(ones) + 8 * BEGINNING_SYMBOLS * i;
    for (let bits = load<u64>(picked + i); bits !== 0; bits &= bits - 1, end += lineBytes) {
      v128.store(end, v128.or(head, v128.load(first + BEGINNING_SYMBOLS * i32(ctz(bits)))));
      v128.store(end, second, 16);
      if (lineBytes > 33) {
        v128.store(end, third, 32);
        v128.store(end, fourth, 48);
      }
      store<u8>(end + lineBytes - 1, 10);
    }
  }
  textEnd = end;
}

function moveOne(from: i32, to: i32): void {
  store<u8>(line + from, zero);
  store<u8>(line + to, zero + 1);
}

/** Goes down to 1 number k, which may have up to `limit` 0s before it, and past its places in the beginning. */
function enter(k: i32, limit: i32): void {
  const gap = max(0, min(limit, BEGINNING_SYMBOLS - 1 - k));
  if (gap > 0) {
    v128.store(featureLimits, v128.load(bounds + k * ROW_BYTES));
    store<u8>(featureLimits + k, gap);
    v128.store(featureLimits + k + 1, v128.load(zeros + k + 1));
    writePicked(k + 1, pick(k + 1, featureLimits));
    moveOne(k, k + gap);
  }
  store<u8>(zeros + k, gap);
  store<u8>(limits + k, limit);
  level = k;
}

/** Moves 1 number `level` one place on, or goes back up where it may move no further. */
function step(): void {
  const k = level;
  const gap = i32(load<u8>(zeros + k));
  if (gap === i32(load<u8>(limits + k))) {
    moveOne(k + gap, k);
    if (!parentsFirst) writeWord();
    level++;
    return;
  }
  const moved = gap + 1;
  store<u8>(zeros + k, moved);
  moveOne(k + gap, k + moved);

  const child = k - 1;
  const row = bounds + k * ROW_BYTES;
  let limit = min(moved, i32(load<u8>(zeros + 2 * child)) >> 1);
  limit = min(limit, min(i32(load<u8>(row + child)), i32(load<u8>(zeros + k + child)) - moved));
  const isLeaf = child === 0 || limit === 0;
  if (parentsFirst || isLeaf) writeWord();
  if (isLeaf) return;
  for (let i = 1; i < k; i += 16) {
    const room = i8x16.sub(v128.load(zeros + k + i), i8x16.splat(i8(moved)));
    v128.store(row - ROW_BYTES + i, i8x16.min_u(v128.load(row + i), room));
  }
  enter(child, limit);
}

/** Moves 1 number `level` on to this many 0s, past all the words between. */
function skipTo(gap: i32): void {
  moveOne(level + load<u8>(zeros + level), level + gap);
  store<u8>(zeros + level, gap);
  textEnd = text;
}

function writeFirst(): void {
  textEnd = text;
  if (parentsFirst || weight < 2) writeWord();
  if (weight < 2) level = weight;
  else enter(weight - 1, length - weight);
}

/**
 * In place of the first `fill`: goes down to a word of the listing, whose bit i is symbol i. The lines that it writes
 * hold that word, after some of those that differ from it only in their beginning.
 */
export function fillFrom(word: u64): i32 {
  writeFirst();
  for (let k = weight - 1; k > 0 && k === level; k--) {
    const position = 63 - i32(clz(word));
    word ^= u64(1) << position;
    // In cool-lex order, the word comes after all its children.
    if (position === k && !parentsFirst) skipTo(load<u8>(limits + k));
    if (position === k || position < BEGINNING_SYMBOLS) break;
    skipTo(position - k - 1);
    step();
  }
  return fillUp();
}

function fillUp(): i32 {
  while (level < weight && textEnd < text + CHUNK_BYTES) step();
  return i32(textEnd - text);
}

/** Writes the next lines at `text` and returns their size in bytes: 0 when the listing has ended. */
export function fill(): i32 {
  textEnd = text;
  if (level < 0) writeFirst();
  return fillUp();
}
