// A beginning of a selected word, and which symbols may follow it. z[i] is the number of 0s before 1 number i.

// A beginning's record.
export const MASS = 0;
export const WEIGHT = 8;
/** The first and the last position open to the next 1. */
const SOONEST = 12;
const LATEST = 14;
/** The first half as bits, for a palindrome to mirror. */
const HALF = 16;
export const FAVOUR = 32;
/** How much later the last 1 may stand than the 1s so far force it to. */
const ROOM = 40;
/** With the next 1 at position p, that room is at most SPACE − REPEATS × p. */
const SPACE = 42;
const REPEATS = 44;
/** z, with a vector of 0s on either side. */
const ZEROS = 64;
export const RECORD_BYTES = 352;

export const prefix = memory.data(256);
/** The earliest position of each 1 that the prefix leaves, where a weight is given. */
export const earliest = memory.data(256);
let n = 0;
/** −1 for any weight. */
let d = 0;
let prefixLength = 0;
let isPalindrome = false;

export function setSelection(length: i32, weight: i32, prefixSymbols: i32, palindromes: bool): void {
  n = length;
  d = weight;
  prefixLength = prefixSymbols;
  isPalindrome = palindromes;
}

export function beginning(record: usize): void {
  memory.fill(record, 0, RECORD_BYTES);
  store<f64>(record, 1, MASS);
  store<f64>(record, 1, FAVOUR);
  store<i16>(record, d > 0 && !isPalindrome ? n - 1 - i32(load<u8>(earliest + d - 1)) : 0, ROOM);
  store<i16>(record, n, SPACE);
  store<i16>(record, d > 0 ? 0 : n, LATEST);
  store<i16>(record, d === 0 ? n : 0, SOONEST);
}

/** Bit 0 says that a 0 may stand at this position, and bit 1 that a 1 may. */
export function canTake(record: usize, position: i32): i32 {
  let symbols = i32(position < load<i16>(record, LATEST)) | (i32(position >= load<i16>(record, SOONEST)) << 1);
  if (position < prefixLength) symbols &= 1 << (load<u8>(prefix + position) & 1);
  if (!isPalindrome) return symbols;
  const twin = n - 1 - position;
  if (twin < position) return symbols & (1 << ((i32(load<u8>(record + (twin >> 3), HALF)) >> (twin & 7)) & 1));
  if (d < 0) return symbols;
  if (twin === position) return symbols & (1 << (d & 1));
  const missing = (d >> 1) - load<i32>(record, WEIGHT);
  return symbols & (i32(missing < (n >> 1) - position) | (i32(missing > 0) << 1));
}

/** The largest z[i] + z[k−i], 16 at a time. */
function leastZeros(zeros: usize, k: i32): i32 {
  let largest = i8x16.splat(0);
  for (let i = 1; 2 * i <= k; i += 16) {
    const partners = v128.load(zeros + k - i - 15);
    const reversed = i8x16.shuffle(partners, partners, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
    largest = i8x16.max_u(largest, i8x16.add_sat_u(v128.load(zeros + i), reversed));
  }
  largest = i8x16.max_u(largest, i64x2.shuffle(largest, largest, 1, 0));
  largest = i8x16.max_u(largest, i64x2.shr_u(largest, 32));
  largest = i8x16.max_u(largest, i64x2.shr_u(largest, 16));
  return i8x16.extract_lane_u(i8x16.max_u(largest, i64x2.shr_u(largest, 8)), 0);
}

/** The last 1 must fit: it stands at least as far out as some repeats of 1 number k, and one of the earlier 1s. */
function limitNextOne(record: usize, k: i32): void {
  if (k >= d) {
    store<i16>(record, n, LATEST);
    store<i16>(record, 0, REPEATS);
    return;
  }
  const repeats = (d - 1) / k;
  const rest = d - 1 - repeats * k;
  const space = n - 1 - rest - i32(load<u8>(record + rest, ZEROS));
  store<i16>(record, space, SPACE);
  store<i16>(record, repeats, REPEATS);
  store<i16>(record, min(space / repeats, n - 1 - i32(load<u8>(earliest + d - 1 - k))), LATEST);
}

/** The room that is left if the next 1 stands at this position, or as soon after it as it may. 0 for any weight or palindromes. */
export function roomWithOneAt(record: usize, position: i32): i32 {
  const soonest = max<i32>(position, load<i16>(record, SOONEST));
  const left = i32(load<i16>(record, SPACE)) - i32(load<i16>(record, REPEATS)) * soonest;
  return max(0, min<i32>(load<i16>(record, ROOM), left));
}

/** Writes the record of `parent` with one more symbol, all but its mass and favour. */
export function extend(child: usize, parent: usize, position: i32, symbol: i32): void {
  const k = load<i32>(parent, WEIGHT);
  for (let i = 0; i <= ZEROS + k; i += 16) v128.store(child + i, v128.load(parent + i));
  const zeros = child + ZEROS;
  v128.store(zeros + k, i32x4.replace_lane(i32x4.splat(0), 0, symbol * (position - k)));
  if (symbol === 0) {
    if (k === 0) store<i16>(child, n, SOONEST);
    return;
  }
  const half = child + HALF + (position >> 3);
  if (isPalindrome && 2 * position < n) store<u8>(half, i32(load<u8>(half)) | (1 << (position & 7)));
  store<u8>(zeros + k + 16, 0);
  store<i32>(child, k + 1, WEIGHT);
  store<i16>(child, k + 1 === d ? n : k + 1 + inline.always(leastZeros(zeros, k + 1)), SOONEST);
  store<i16>(child, inline.always(roomWithOneAt(parent, position)), ROOM);
  inline.always(limitNextOne(child, k + 1));
}
