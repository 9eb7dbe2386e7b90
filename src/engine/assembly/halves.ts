// Counts the prefix normal words that start with a given prefix, by weight, without visiting them.
//
// While a word is written from the left, all that its past asks of its future is `allowed`: a mask with the earliest
// position open to each coming 1 (bit 0 is the next symbol). Writing a 1 starts a substring that must not outrun the
// word's own beginning, so `allowed` is merged with that beginning, `opening`. From the middle of the word on, only as
// much of the opening matters as there are symbols left, and a great many words share (left, opening, allowed).
//
// Example: after 1010 with 3 symbols left, opening is 101 and allowed is 101. The endings are 000, 100, 010, 001 and
// 101: one with no 1, three with one, one with two. That list of counts is what the table remembers.

/** Small enough to stay near the processor: a larger table misses less and is slower. */
const TABLE_BITS = 14;
const ENTRY_BYTES = 128;
const COUNTS_OFFSET = 16;
/** An entry has room for the counts of 0 to 27 further 1s. Longer endings are seldom shared anyway. */
const MOST_LEFT_REMEMBERED = 27;
/** Endings have at most 32 symbols, so each of their 33 counts fits 32 bits. */
const FRAME_BYTES = 160;

const table = (heap.alloc((ENTRY_BYTES << TABLE_BITS) + 64) + 63) & ~63;
const frames = memory.data(FRAME_BYTES * 34, 16);
const totals = memory.data(8 * 66, 8);

function lowBits(count: i32): u64 {
  return count === 64 ? u64.MAX_VALUE : (u64(1) << count) - 1;
}

/** Rank by rank, the later of two 1s. A 1 with no partner is dropped. */
function later(first: u64, second: u64): u64 {
  let merged = first & second;
  let onlyFirst = first ^ merged;
  let onlySecond = second ^ merged;
  while (onlyFirst !== 0 && onlySecond !== 0) {
    merged |= max(onlyFirst & (0 - onlyFirst), onlySecond & (0 - onlySecond));
    onlyFirst &= onlyFirst - 1;
    onlySecond &= onlySecond - 1;
  }
  return merged;
}

/** A 0 pushes the 1s that could have come at once back by one place. */
function afterZero(allowed: u64, left: i32): u64 {
  return ((allowed | (allowed + 1)) & lowBits(left)) >> 1;
}

function addCounts(target: usize, source: usize, bytes: i32): void {
  for (let i = 0; i < bytes; i += 16) v128.store(target + i, i32x4.add(v128.load(target + i), v128.load(source + i)));
}

/** Adds to `counts[k]` the number of endings with k 1s. */
function addEndings(left: i32, opening: u64, allowed: u64, counts: usize): void {
  if (allowed === 0) {
    store<u32>(counts, load<u32>(counts) + 1);
    return;
  }
  // Make more states equal: skip forced 0s, merge the opening now (the next 1 can only come later, which asks for
  // more), and forget the 1s of the opening that cannot be matched.
  const forced = i32(ctz(allowed));
  allowed >>= forced;
  left -= forced;
  opening &= lowBits(left);
  allowed = inline.always(later(allowed, opening));
  const most = i32(popcnt(allowed));
  for (let spare = i32(popcnt(opening)) - most; spare > 0; spare--) opening ^= u64(1) << (63 - clz(opening));

  const bytes = (most + 1) << 2;
  const remembered = left <= MOST_LEFT_REMEMBERED;
  const key = (opening << 32) | (u64(1) << left) | allowed;
  const entry = table + usize((key * u64(0x9e3779b1) * u64(0x85ebca6b)) >> (64 - TABLE_BITS)) * ENTRY_BYTES;
  if (remembered && load<u64>(entry) === key) {
    inline.always(addCounts(counts, entry + COUNTS_OFFSET, bytes));
    return;
  }

  const frame = frames + left * FRAME_BYTES;
  for (let i = 0; i < bytes; i += 16) v128.store(frame + i, i32x4.splat(0));
  addEndings(left - 1, opening, allowed >> 1, frame + 4);
  addEndings(left - 1, opening, inline.always(afterZero(allowed, left)), frame);
  if (remembered) {
    store<u64>(entry, key);
    for (let i = 0; i < bytes; i += 16) v128.store(entry + i, v128.load(frame + i), COUNTS_OFFSET);
  }
  inline.always(addCounts(counts, frame, bytes));
}

let length = 0;
let prefix: u64 = 0;
let prefixLength = 0;

/** Walks the first halves. Symbols not yet written stand as 1s in `opening`, which forbids nothing. */
function walk(written: i32, weight: i32, opening: u64, allowed: u64): void {
  const left = length - written;
  if (written >= prefixLength && left <= written) {
    const counts = frames + 33 * FRAME_BYTES;
    memory.fill(counts, 0, FRAME_BYTES);
    addEndings(left, opening, allowed, counts);
    for (let k = 0; k <= left; k++) {
      const total = totals + 8 * (weight + k);
      store<u64>(total, load<u64>(total) + u64(load<u32>(counts + 4 * k)));
    }
    return;
  }
  const free = written >= prefixLength;
  const bit = u64(1) << written;
  if (free || (prefix & bit) === 0) {
    walk(written + 1, weight, opening ^ bit, written === 0 ? 0 : afterZero(allowed, left));
  }
  if ((free || (prefix & bit) !== 0) && (allowed & 1) !== 0) {
    walk(written + 1, weight + 1, opening, later(allowed, opening & lowBits(left)) >> 1);
  }
}

/** Returns the address of n + 1 counts of 64 bits, one for each weight. */
export function countByWeight(n: i32, prefixBits: u64, prefixSymbols: i32): usize {
  length = n;
  prefix = prefixBits;
  prefixLength = prefixSymbols;
  memory.fill(totals, 0, 8 * 66);
  walk(0, 0, u64.MAX_VALUE, lowBits(n));
  return totals;
}
