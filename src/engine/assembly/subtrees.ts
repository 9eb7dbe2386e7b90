// Counts the prefix normal words of one length and weight that end in a given suffix, without visiting them.
//
// Let z[i] be the number of 0s before 1 number i (from 0). A word is prefix normal when z[0] = 0, z never falls, and
// z[i] + z[j] ≤ z[i+j]. The 1s are fixed from the last to the first. With 1s number 1 to k still free, a row of bytes
// holds all that matters: an upper bound for each of z[1..k], then the fixed values z[k+1..2k]. Either z[k] takes its
// bound, or the bound drops by one; the two counts add up, and are remembered under the row's canonical form.
//
// Example: the suffix 1 of (7,3) fixes z[2] = 4. The row is [4 | 4], tightened to [2 | 4] as z[1] + z[1] ≤ z[2]:
// three words, 1100001, 1010001 and 1001001.

const ROW_BYTES = 160;
/** Stands for a 1 past the last: far enough away to bind nothing. */
const UNBOUNDED: u8 = 255;
/** A bucket is one cache line with two entries: two 64-bit halves of a key and a count each. */
const BUCKET_BYTES = 64;
const SECOND_ENTRY = 32;

const rows = memory.data(ROW_BYTES * 68, 16);
const paddedBounds = memory.data(ROW_BYTES, 16);
let table: usize = 0;
let tableBits = 0;

/** Makes the table hold at least 2^bits buckets. What it remembers is true of every length and weight. */
export function reserve(bits: i32): void {
  if (bits <= tableBits) return;
  const used = tableBits === 0 ? 0 : BUCKET_BYTES << tableBits;
  heap.reset();
  table = (heap.alloc((BUCKET_BYTES << bits) + 64) + 63) & ~63;
  memory.fill(table, 0, used);
  tableBits = bits;
}

function at(row: usize, i: i32): i32 {
  return i32(load<u8>(row + i));
}

/** Lowers each bound to what the later ones imply, and returns the bounds as a mask of positions. */
function tighten(row: usize, k: i32): u64 {
  let mask: u64 = 0;
  let bound = at(row, k + 1);
  for (let i = 0; i <= 2 * k + 15; i += 16) v128.store(paddedBounds + i, i8x16.splat(0));
  for (let i = k; i >= 1; i--) {
    bound = min(min(bound, at(row, i)), at(row, 2 * i) >> 1);
    if (2 * i <= k) bound = min(bound, at(row, 3 * i) / 3);
    store<u8>(row + i, bound);
    store<u8>(paddedBounds + i, bound);
    mask |= u64(1) << (bound + i);
  }
  return mask;
}

/** Clips each fixed value to the largest sum of two bounds that it limits, and returns the values as a mask. */
function clip(row: usize, k: i32): u64 {
  for (let j = k + 1; j <= 2 * k; j += 16) {
    let largest = i8x16.splat(0);
    for (let i = j >> 1; i <= k; i++) {
      largest = i8x16.max_u(largest, i8x16.add(v128.load(paddedBounds + j - i), v128.load8_splat(row + i)));
    }
    v128.store(row + j, i8x16.min_u(v128.load(row + j), largest));
  }
  let mask: u64 = 0;
  const base = at(row, k);
  for (let t = 0; t < k; t++) mask |= u64(1) << (at(row, k + 1 + t) - base + t);
  return mask;
}

function copyRow(target: usize, source: usize, k: i32): void {
  for (let i = 0; i <= 2 * k; i += 16) v128.store(target + i, v128.load(source + i));
}

/** With z[k] fixed at the value in the row, each earlier z[i] is at most z[i+k] − z[k]. */
function fix(row: usize, k: i32): void {
  const value = at(row, k);
  for (let i = 1; i < k; i++) store<u8>(row + i, min(at(row, i), at(row, i + k) - value));
}

/** The number of ways to place the free 1s. Overwrites the row. */
function size(row: usize, k: i32): u64 {
  if (k <= 0) return 1;
  const bounds = inline.always(tighten(row, k));
  const top = at(row, k);
  if (top === 0 || k === 1) return top + 1;
  const fixed = inline.always(clip(row, k));

  const mixed = (bounds * u64(0x9e3779b1) + rotl<u64>(fixed * u64(0xc2b2ae35), 23)) * u64(0x85ebca6b);
  const bucket =
    table + usize(((mixed ^ (mixed >> 29)) * u64(0x9e3779b1) * u64(0x27d4eb2f)) >> (64 - tableBits)) * BUCKET_BYTES;
  for (let entry = bucket; entry < bucket + BUCKET_BYTES; entry += SECOND_ENTRY) {
    if (load<u64>(entry) === bounds && load<u64>(entry, 8) === fixed) return load<u64>(entry, 16);
  }

  const child = row + ROW_BYTES;
  inline.always(copyRow(child, row, k));
  inline.always(fix(child, k));
  store<u8>(row + k, top - 1);
  let count = size(child, k - 1);
  count += size(row, k);

  // The first entry keeps the larger count, which took longer to find; the second keeps the newer.
  const entry = count >= load<u64>(bucket, 16) ? bucket : bucket + SECOND_ENTRY;
  store<u64>(entry, bounds);
  store<u64>(entry, fixed, 8);
  store<u64>(entry, count, 16);
  return count;
}

/** `word` must be prefix normal, with the 1s of its first `free` symbols packed to the left; the rest is the suffix. */
export function countEndingAs(word: u64, free: i32): u64 {
  const d = i32(popcnt(word));
  const freeOnes = free === 64 ? d : i32(popcnt(word & ((u64(1) << free) - 1)));
  memory.fill(rows, UNBOUNDED, ROW_BYTES);
  memory.fill(rows, u8(free - freeOnes), freeOnes);
  for (let i = 0; i < d; i++, word &= word - 1) if (i >= freeOnes) store<u8>(rows + i, i32(ctz(word)) - i);
  for (let j = freeOnes; j < d; j++) {
    for (let i = 1; i < freeOnes && i + j < d; i++)
      store<u8>(rows + i, min(at(rows, i), at(rows, i + j) - at(rows, j)));
  }
  return size(rows, freeOnes - 1);
}
