// The table of subtree sizes, and the frames in which a recursion keeps a key and a count.
//
// A key is a header, then a row of bytes that never falls. A short row is copied. A longer one becomes a bit mask with
// bit row[i] + i set for each i, which is no longer than the word. Keys and counts are as wide as the request needs.

/** Room for a row of 2 × 255 bytes, and for vectors that reach past its end. */
export const ROW_BYTES = 560;
export const FRAME_BYTES = 80;
export const COUNT = 40;
const BUCKET = 72;
/** The row's level and tag, 8 bits each, and the generation. */
const HEADER_BITS = 40;
const GENERATIONS = 1 << 24;
const LONGEST_COPIED_ROW = 19;
/** Up to this length a mask fits three 64-bit words, and so two entries with short counts fit one cache line. */
const LONGEST_FOR_SHORT_KEYS = 148;

/** 24 bytes of 255, then 0s: a load from here masks off the end of a copied row. */
const byteMasks = memory.data(64, 16);
let table: usize = 0;
let tableBytes = 0;
let keyBytes = 0;
let countBytes = 0;
let buckets: u64 = 0;
/** What is remembered under one prefix is false under another, so each gets a generation. 0 is for no prefix. */
let generation = 0;
let lastGeneration = 0;
/** Work is counted in steps of about a nanosecond. Once they run out, counts are wrong and nothing is remembered. */
export let stepsLeft: f64 = 0;

/** Pays for one state of level k. False once the steps have run out. */
export function spend(k: i32): bool {
  stepsLeft -= 400 + 12 * k + ((k * k) >> 4);
  return stepsLeft >= 0;
}

/** Makes the table hold at least this many bytes. */
export function reserve(bytes: i32): void {
  if (bytes <= tableBytes) return;
  heap.reset();
  table = (heap.alloc(bytes + 64) + 63) & ~63;
  memory.fill(table, 0, tableBytes);
  memory.fill(byteMasks, 255, 24);
  tableBytes = bytes;
}

/** Call it when the prefix is another than the last one. */
export function forgetPrefix(): void {
  if (++lastGeneration < GENERATIONS) return;
  memory.fill(table, 0, tableBytes);
  lastGeneration = 1;
}

export function prepareTable(n: i32, hasPrefix: bool, hasLongCounts: bool, steps: f64): void {
  const key = n <= LONGEST_FOR_SHORT_KEYS ? 24 : 40;
  const count = hasLongCounts ? 32 : 8;
  if (keyBytes > 0 && (key !== keyBytes || count !== countBytes)) memory.fill(table, 0, tableBytes);
  keyBytes = key;
  countBytes = count;
  buckets = tableBytes / (2 * (key + count));
  generation = hasPrefix ? lastGeneration : 0;
  stepsLeft = steps;
}

export function setCount(frame: usize, count: i32): void {
  store<u64>(frame, count, COUNT);
  for (let i = 8; i < countBytes; i += 8) store<u64>(frame + i, 0, COUNT);
}

export function copyCount(target: usize, source: usize): void {
  store<u64>(target, load<u64>(source));
  for (let i = 8; i < countBytes; i += 8) store<u64>(target + i, load<u64>(source + i));
}

/** Adds the count of the next frame to that of this one. */
export function addNextCount(frame: usize): void {
  let carry: u64 = 0;
  for (let at = frame + COUNT; at < frame + COUNT + countBytes; at += 8) {
    const own = load<u64>(at);
    const sum = own + load<u64>(at, FRAME_BYTES);
    store<u64>(at, sum + carry);
    carry = u64(sum < own) | u64(sum + carry < sum);
  }
}

function writeKey(frame: usize, row: usize, k: i32, end: i32, tag: i32): void {
  let bits = u64(k | (tag << 8)) | (u64(generation) << 16);
  v128.store(frame, i64x2.splat(0), 8);
  v128.store(frame, i64x2.splat(0), 24);
  if (2 * k <= LONGEST_COPIED_ROW) {
    const masks = byteMasks + LONGEST_COPIED_ROW - 2 * k;
    store<u64>(frame, bits | ((load<u64>(row, 1) << HEADER_BITS) & load<u64>(masks)));
    store<u64>(frame, load<u64>(row, 4) & load<u64>(masks, 8), 8);
    store<u64>(frame, load<u64>(row, 12) & load<u64>(masks, 16), 16);
    return;
  }
  store<u64>(frame, bits);
  for (let i = 1, word = 0; i <= end; i++) {
    const bit = HEADER_BITS + i + i32(load<u8>(row + i));
    bits = select<u64>(bits, 0, bit >> 6 === word) | (u64(1) << bit);
    word = bit >> 6;
    store<u64>(frame + 8 * word, bits);
  }
}

function hasKey(entry: usize, frame: usize): bool {
  let difference = load<u64>(entry) ^ load<u64>(frame);
  difference |= (load<u64>(entry, 8) ^ load<u64>(frame, 8)) | (load<u64>(entry, 16) ^ load<u64>(frame, 16));
  for (let i = 24; i < keyBytes; i += 8) difference |= load<u64>(entry + i) ^ load<u64>(frame + i);
  return difference === 0;
}

/** Puts the count of a row in the frame, if it is known. Entries past `end` must follow from the others. */
export function recall(frame: usize, row: usize, k: i32, end: i32, tag: i32): bool {
  inline.always(writeKey(frame, row, k, end, tag));
  const odd = (u64(0x9e3779b9) << 32) | u64(0x7f4a7c15);
  let hash: u64 = 0;
  for (let i = 0; i < keyBytes; i += 8) hash = (hash ^ (hash >> 29) ^ load<u64>(frame + i)) * odd;
  const entryBytes = keyBytes + countBytes;
  let entry = table + usize(((((hash ^ (hash >> 32)) * odd) >> 32) * buckets) >> 32) * 2 * entryBytes;
  store<usize>(frame, entry, BUCKET);
  if (!inline.always(hasKey(entry, frame))) {
    entry += entryBytes;
    if (!inline.always(hasKey(entry, frame))) return false;
  }
  inline.always(copyCount(frame + COUNT, entry + keyBytes));
  return true;
}

/** A bucket's first entry keeps the larger count, which took longer to find; the second keeps the newer. */
export function remember(frame: usize): void {
  if (stepsLeft < 0) return;
  let entry = load<usize>(frame, BUCKET);
  let top = countBytes - 8;
  while (top > 0 && load<u64>(frame + top, COUNT) === load<u64>(entry + keyBytes + top)) top -= 8;
  const isCurrent = (i32(load<u64>(entry) >> 16) & (GENERATIONS - 1)) === generation;
  if (isCurrent && load<u64>(frame + top, COUNT) < load<u64>(entry + keyBytes + top)) entry += keyBytes + countBytes;
  for (let i = 0; i < keyBytes; i += 8) store<u64>(entry + i, load<u64>(frame + i));
  inline.always(copyCount(entry + keyBytes, frame + COUNT));
}

export function at(row: usize, i: i32): i32 {
  return i32(load<u8>(row + i));
}

export function copyRow(target: usize, source: usize, k: i32): void {
  for (let i = 0; i <= 2 * k; i += 16) v128.store(target + i, v128.load(source + i));
}

/** 255 in the first `count` lanes, and 0 in the others. */
export function firstLanes(count: i32): v128 {
  return v128.load(byteMasks + 24 - min(count, 16));
}
