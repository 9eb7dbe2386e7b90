// Counts the endings of a batch of first halves, by their number of 1s.
//
// Past the middle of a word, only as much of its opening matters as there are symbols left, and a great many words
// share the state (left, opening, allowed). Example: after 1010 with 3 symbols left, opening is 101 and allowed is 101.
// The endings are 000, 100, 010, 001 and 101: three with one 1, and one with two.
//
// A state keeps `allowed` as a row of running counts, here 1 1 2: the most 1s in the next 1, 2, 3 symbols. Writing a
// symbol shifts the row, lowers it by one for a 1, and caps it with the opening's running counts: a few vector steps.
// `expand` finds the states from the longest to the shortest, and `solve` adds their counts up in the other direction.
// Neither branches on the data, so the processor works on many states at once; a recursion is several times slower.

export const MOST_HALVES = 1 << 14;
const POOL_STATES = 1 << 19;
const MOST_TABLE_BITS = 15;

// A state's record. `solve` overwrites it with its counts for 1, 2, … further 1s, which fit 32 bits each.
const ALLOWED = 32;
const OPENING = 36;
const AFTER_ZERO = 40;
const AFTER_ONE = 44;
const LEAST_STATE_BYTES = 48;
const MOST_STATE_BYTES = 128;

// An opening's record: its running counts, then for each k its mask cut after k 1s.
const CUT_MASKS = 32;
const OPENING_BYTES = 176;

/** An entry of the table: a state's key, then its address. A collision overwrites it, which only costs a duplicate. */
const ENTRY_BYTES = 16;

const pool = (heap.alloc(MOST_STATE_BYTES * (POOL_STATES + 2)) + 63) & ~63;
const openings = heap.alloc(OPENING_BYTES * MOST_HALVES);
const table = heap.alloc(ENTRY_BYTES << MOST_TABLE_BITS);
/** For each number of symbols left, a list of the addresses of its states. */
const LIST_BYTES = 4 * POOL_STATES + 320;
const lists = heap.alloc(LIST_BYTES * 33);
const listEnds = memory.data(4 * 33, 4);
const scratchRow = memory.data(32, 16);

let longest = 0;
let stateBytes = 0;
let countBytes = 0;
let tableShift: u64 = 0;
let poolTop: usize = 0;

/** Starts a batch of endings with `length` symbols and at most `mostOnes` 1s. */
export function clear(length: i32, mostOnes: i32): void {
  const tableBits = min(MOST_TABLE_BITS, length + 2);
  longest = length;
  countBytes = (4 * mostOnes + 15) & ~15;
  stateBytes = max(countBytes, LEAST_STATE_BYTES);
  tableShift = 64 - tableBits;
  poolTop = pool;
  memory.fill(table, 0, ENTRY_BYTES << tableBits);
  for (let left = 0; left <= length; left++) store<usize>(listEnds + 4 * left, lists + left * LIST_BYTES);
}

export function poolShare(): f64 {
  return f64(poolTop - pool) / (stateBytes * POOL_STATES);
}

function writeRunningCounts(row: usize, mask: u32): void {
  const eachByte = u64(0x01010101) * ((u64(1) << 32) + 1);
  const ownBit = (u64(0x80402010) << 32) | 0x08040201;
  let before: u64 = 0;
  for (let i = 0; i < 32; i += 8) {
    // Spreads 8 bits over 8 bytes; a multiplication then adds each byte to all later ones.
    const symbols = ((((u64((mask >> i) & 255) * eachByte) & ownBit) + 127 * eachByte) >> 7) & eachByte;
    const counts = (symbols + before) * eachByte;
    store<u64>(row + i, counts);
    before = counts >> 56;
  }
}

/** Writes opening number `index` of the batch, and returns its address. */
export function openingAt(index: i32, mask: u32): usize {
  const opening = openings + index * OPENING_BYTES;
  writeRunningCounts(opening, mask);
  for (let k = 0, rest = mask; 4 * k <= countBytes; k++, rest &= rest - 1) {
    store<u32>(opening + 4 * k, mask ^ rest, CUT_MASKS);
  }
  return opening;
}

/** Finds or adds the state whose row is `low` and `high`, capped by the opening. Bytes past `left` mean nothing. */
function intern(low: v128, high: v128, opening: usize, left: i32): usize {
  const fresh = poolTop;
  low = i8x16.min_u(low, v128.load(opening));
  high = i8x16.min_u(high, v128.load(opening, 16));
  // A running count changes its parity exactly at a 1.
  const parities = i8x16.bitmask(i16x8.shl(low, 7)) | (i8x16.bitmask(i16x8.shl(high, 7)) << 16);
  const end = u64(1) << left;
  const inside = u32(end - 1);
  const allowed = u32(parities ^ (parities << 1)) & inside;

  // More states are equal once the opening forgets the 1s that cannot be matched. Its first bit says nothing.
  const matched = load<u32>(opening + 4 * popcnt(allowed), CUT_MASKS) & inside;
  const key = (u64(matched >> 1) << 33) | end | u64(allowed);
  const entry = table + usize((key * ((u64(0x9e3779b9) << 32) | 0x7f4a7c15)) >> tableShift) * ENTRY_BYTES;
  const isNew = load<u64>(entry) !== key;
  const state = select<usize>(fresh, load<usize>(entry, 8), isNew);
  store<u64>(entry, key);
  store<usize>(entry, state, 8);

  // The record is written in any case, and kept only if it is new.
  v128.store(fresh, low);
  v128.store(fresh, high, 16);
  store<u32>(fresh, allowed, ALLOWED);
  store<usize>(fresh, opening, OPENING);
  const listEnd = load<usize>(listEnds + 4 * left);
  store<usize>(listEnd, fresh);
  store<usize>(listEnds + 4 * left, listEnd + 4 * usize(isNew));
  poolTop = fresh + usize(stateBytes) * usize(isNew);
  return state;
}

/** The state after a first half. Like every state, it skips the 0s that are forced, so a 1 may come next. */
export function stateOf(opening: usize, allowed: u32): usize {
  const forced = min(i32(ctz(allowed)), longest);
  writeRunningCounts(scratchRow, u32(u64(allowed) >> forced));
  return intern(v128.load(scratchRow), v128.load(scratchRow, 16), opening, longest - forced);
}

/** Finds every state that follows from those of the halves. False if they may not fit the pool. */
export function expand(): bool {
  const ones = i8x16.splat(1);
  for (let left = longest; left > 0; left--) {
    const first = lists + left * LIST_BYTES;
    const end = load<usize>(listEnds + 4 * left);
    if (i32((poolTop - pool) / stateBytes + (end - first) / 2) > POOL_STATES) return false;
    const lastSymbol = u32(1) << (left - 1);
    for (let item = first; item < end; item += 4) {
      const state = load<usize>(item);
      const opening = load<usize>(state, OPENING);
      const step = 1 + i32(ctz((load<u32>(state, ALLOWED) >> 1) | lastSymbol));
      const low = i8x16.sub(v128.load(state + step), ones);
      const high = i8x16.sub(v128.load(state + step, 16), ones);
      const afterZero = inline.always(intern(v128.load(state, 1), v128.load(state, 17), opening, left - 1));
      store<usize>(state, inline.always(intern(low, high, opening, left - step)), AFTER_ONE);
      store<usize>(state, afterZero, AFTER_ZERO);
    }
  }
  return true;
}

/** Gives each state its counts: those after a 0, plus those after a 1 moved up by one. */
export function solve(): void {
  const bytes = usize(countBytes);
  for (let item = lists; item < load<usize>(listEnds); item += 4) memory.fill(load<usize>(item), 0, bytes);
  for (let left = 1; left <= longest; left++) {
    const end = load<usize>(listEnds + 4 * left);
    for (let item = lists + left * LIST_BYTES; item < end; item += 4) {
      const state = load<usize>(item);
      const afterZero = load<usize>(state, AFTER_ZERO);
      const afterOne = load<usize>(state, AFTER_ONE);
      // There is always one ending with no 1.
      let fewer = i32x4.splat(1);
      for (let i: usize = 0; i < bytes; i += 16) {
        const counts = v128.load(afterOne + i);
        v128.store(state + i, i32x4.add(v128.load(afterZero + i), i32x4.shuffle(fewer, counts, 3, 4, 5, 6)));
        fewer = counts;
      }
    }
  }
}

/** After `solve`: how many endings of the state have this many 1s, from 1. */
export function endingsOf(state: usize, ones: i32): u64 {
  return u64(load<u32>(state + 4 * ones - 4));
}
