// Lists the prefix normal words of one length and weight straight into text, a batch at a time.
//
// It walks the same tree as ../cursor.ts, with z[k] the number of 0s before 1 number k. In place of the oracle's loop,
// row k of `bounds` holds the least z[i+j] − z[j] over the fixed 1s j > k for each i ≤ k, and one vector operation
// makes a child's row from its parent's. Words are kept as 64-bit masks and spelled out 16 symbols at a time.

const BATCH_WORDS = 4096;
const ROW_BYTES = 80;
/** Stands for a 1 past the last: far enough away to bind nothing. */
const UNBOUNDED: u8 = 255;

const zeros = memory.data(160, 16);
const limits = memory.data(64, 16);
const bounds = memory.data(ROW_BYTES * 64, 16);
const batch = heap.alloc(8 * BATCH_WORDS);
export const text = heap.alloc(65 * BATCH_WORDS + 64);

let length = 0;
let weight = 0;
let parentsFirst = false;
// Where the walk stands between batches.
let savedWord: u64 = 0;
let savedLevel = 0;
let rootPending = false;

export function start(n: i32, d: i32, colex: bool): void {
  length = n;
  weight = d;
  parentsFirst = colex;
  savedWord = d === 64 ? u64.MAX_VALUE : (u64(1) << d) - 1;
  savedLevel = max(d - 1, 0);
  rootPending = colex || d === 0;
  memory.fill(zeros, UNBOUNDED, 160);
  memory.fill(bounds + savedLevel * ROW_BYTES, u8(n - d), ROW_BYTES);
  store<u8>(zeros + savedLevel, 0);
  store<u8>(limits + savedLevel, d === 1 ? 0 : n - d);
}

function walk(): i32 {
  let word = savedWord;
  let k = savedLevel;
  let count = 0;
  if (rootPending) store<u64>(batch + 8 * count++, word);
  rootPending = false;

  while (k < weight && count < BATCH_WORDS) {
    const gap = i32(load<u8>(zeros + k));
    if (gap === i32(load<u8>(limits + k))) {
      word ^= (u64(1) << (k + gap)) ^ (u64(1) << k);
      if (!parentsFirst) store<u64>(batch + 8 * count++, word);
      k++;
      continue;
    }
    const moved = gap + 1;
    store<u8>(zeros + k, moved);
    word ^= u64(3) << (k + gap);

    const child = k - 1;
    const row = bounds + k * ROW_BYTES;
    let limit = min(moved, i32(load<u8>(zeros + 2 * child)) >> 1);
    limit = min(limit, min(i32(load<u8>(row + child)), i32(load<u8>(zeros + k + child)) - moved));
    if (child === 0 || limit === 0) {
      // Most nodes are leaves, and need no row.
      store<u64>(batch + 8 * count++, word);
      continue;
    }
    if (parentsFirst) store<u64>(batch + 8 * count++, word);
    for (let i = 1; i < k; i += 16) {
      const room = i8x16.sub(v128.load(zeros + k + i), i8x16.splat(i8(moved)));
      v128.store(row - ROW_BYTES + i, i8x16.min_u(v128.load(row + i), room));
    }
    store<u8>(zeros + child, 0);
    store<u8>(limits + child, limit);
    k = child;
  }
  savedWord = word;
  savedLevel = k;
  return count;
}

/** Writes the next batch of lines at `text` and returns its size in bytes: 0 when the listing has ended. */
export function fill(): i32 {
  const count = walk();
  const n = length;
  const byteOfLane = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
  const bitOfLane = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
  const digitZero = i8x16.splat(48);
  let line = text;
  for (let i = 0; i < count; i++, line += n + 1) {
    for (let symbol = 0; symbol < n; symbol += 16) {
      const bits = v128.and(i8x16.swizzle(v128.load16_splat(batch + 8 * i + (symbol >> 3)), byteOfLane), bitOfLane);
      v128.store(line + symbol, i8x16.sub(digitZero, i8x16.eq(bits, bitOfLane)));
    }
    store<u8>(line + n, 10);
  }
  return i32(line - text);
}
