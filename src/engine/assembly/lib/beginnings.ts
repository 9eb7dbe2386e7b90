// The prefix normal words of 16 symbols, as ready text, and which of them may stand before a given ending.
//
// With z[i] the number of 0s before 1 number i, an ending limits each z[i] of the beginning, and each sum z[i] + z[j]
// where 1 number i + j lies in the ending. So a beginning has a row of features: its z, then the largest such sum for
// each i + j. For each feature and limit, a bit set holds the beginnings within it; intersecting the sets picks them.

export const BEGINNING_SYMBOLS = 16;
/** Weight 8 has the most beginnings, 1,413. This is the next multiple of the 128 bits of a vector. */
export const MOST_BEGINNINGS = 1536;
const SET_BYTES = MOST_BEGINNINGS / 8;
/** Features are below this, and there are fewer of them than this. */
const FEATURE_LIMIT = 32;

/** Byte i is symbol i, as 0 or 1. */
const beginnings = heap.alloc(BEGINNING_SYMBOLS * MOST_BEGINNINGS * BEGINNING_SYMBOLS);
export const picked = memory.data(SET_BYTES, 16);
const sets = heap.alloc(SET_BYTES * FEATURE_LIMIT * FEATURE_LIMIT * BEGINNING_SYMBOLS);
const counts = memory.data(4 * BEGINNING_SYMBOLS, 4);
const zeros = memory.data(BEGINNING_SYMBOLS);

let parentsFirst = false;

export function firstBeginning(weight: i32): usize {
  return beginnings + weight * BEGINNING_SYMBOLS * MOST_BEGINNINGS;
}

function setOf(weight: i32, feature: i32, limit: i32): usize {
  return sets + ((weight * FEATURE_LIMIT + feature) * FEATURE_LIMIT + limit) * SET_BYTES;
}

function largestSum(weight: i32, total: i32): i32 {
  let largest = 0;
  for (let i = max(0, total - weight + 1); 2 * i <= total; i++) {
    largest = max(largest, i32(load<u8>(zeros + i)) + i32(load<u8>(zeros + total - i)));
  }
  return largest;
}

function isNormal(weight: i32): bool {
  for (let i = 2; i < weight; i++) if (largestSum(weight, i) > i32(load<u8>(zeros + i))) return false;
  return true;
}

function record(weight: i32): void {
  const index = load<i32>(counts + 4 * weight);
  store<i32>(counts + 4 * weight, index + 1);
  for (let i = 0; i < weight; i++)
    store<u8>(firstBeginning(weight) + BEGINNING_SYMBOLS * index + i + load<u8>(zeros + i), 1);
  for (let feature = 1; feature < 2 * weight - 1; feature++) {
    const value = feature < weight ? i32(load<u8>(zeros + feature)) : largestSum(weight, feature);
    const byte = setOf(weight, feature, value) + (index >> 3);
    store<u8>(byte, i32(load<u8>(byte)) | (1 << (index & 7)));
  }
}

/** Records the descendants of the word in `zeros`, in which 1 number k may have up to `most` 0s before it. */
function recordBelow(weight: i32, k: i32, most: i32): void {
  if (k === 0) return;
  for (let gap = 1; gap <= most; gap++) {
    store<u8>(zeros + k, gap);
    if (!isNormal(weight)) break;
    if (parentsFirst) record(weight);
    recordBelow(weight, k - 1, gap);
    if (!parentsFirst) record(weight);
  }
  store<u8>(zeros + k, 0);
}

function build(weight: i32): void {
  recordBelow(weight, weight - 1, BEGINNING_SYMBOLS - weight);
  for (let feature = 1; feature < 2 * weight - 1; feature++) {
    for (let at = setOf(weight, feature, 1); at < setOf(weight, feature + 1, 0); at += 16) {
      v128.store(at, v128.or(v128.load(at), v128.load(at - SET_BYTES)));
    }
  }
}

/** An instance must always be used with the same order. */
export function chooseOrder(colex: bool): void {
  parentsFirst = colex;
}

/**
 * Leaves in `picked` the beginnings of this weight, 2 to 15, whose features are within the bytes at `limits`, and
 * returns the bytes of that set. The one with all its 1s first is left out: it is the subtree's root.
 */
export function pick(weight: i32, limits: usize): i32 {
  if (load<i32>(counts + 4 * weight) === 0) build(weight);
  const bytes = (load<i32>(counts + 4 * weight) + 7) >> 3;
  for (let i = 0; i < bytes; i += 16) v128.store(picked + i, i8x16.splat(-1));
  for (let feature = 1; feature < 2 * weight - 1; feature++) {
    const set = setOf(weight, feature, min(i32(load<u8>(limits + feature)), FEATURE_LIMIT - 1));
    for (let i = 0; i < bytes; i += 16) v128.store(picked + i, v128.and(v128.load(picked + i), v128.load(set + i)));
  }
  return bytes;
}
