// Counts by placing the 0s, which suits words with few of them: by-ones.ts turned round.
//
// Let b[i] be the number of 1s before 0 number i (from 1), and the weight for every i past the last 0. No substring
// with i − 1 0s may be longer than the prefix that has as many, so a word is prefix normal when b[i+j] ≤ b[i] + b[j].
// With 0s up to number k still free, a row holds a lower bound for each of b[1..k], then the fixed values b[k+1..2k].
// `ones` 1s are still to place. Either b[k] is all of them, or one more 1 comes after that 0.
//
// Example: (7,6) has one 0, and b[2] = 6. So b[1] is 3 to 6: four words, 1110111 to 1111110.
import {
  addNextCount,
  at,
  COUNT,
  copyCount,
  copyRow,
  FRAME_BYTES,
  firstLanes,
  ROW_BYTES,
  recall,
  remember,
  setCount,
  spend,
} from './memo';

/** The greatest value of each b[i] that the prefix leaves. */
const most = memory.data(ROW_BYTES, 16);
const paddedBounds = memory.data(ROW_BYTES, 16);
const leastSums = memory.data(ROW_BYTES, 16);
/** The first 0 that the prefix leaves free, and the number after that of the word's last. */
let first = 0;
let last = 0;

/** Raises each bound to what the others imply. The last must also keep every earlier 0 within its greatest value. */
function tighten(row: usize, k: i32, ones: i32): void {
  for (let i = 1; i <= k; i += 16) {
    const needed = v128.and(i8x16.sub_sat_u(v128.load(row + k + i), i8x16.splat(i8(ones))), firstLanes(k + 1 - i));
    v128.store(row + i, i8x16.max_u(v128.load(row + i), needed));
  }
  for (let i = k; i >= 1; i--) store<u8>(row + i, max(at(row, i), (at(row, 2 * i) + 1) >> 1));
  let bound = 0;
  for (let i = 1; i <= k; i++) {
    bound = max(bound, at(row, i));
    store<u8>(row + i, bound);
  }
  if (first === 1) return;
  for (let i = 1; i < k; i++) bound = max(bound, at(row, k + i) - at(most, i));
  store<u8>(row + k, bound);
}

/** A fixed value that no sum of two bounds falls short of asks for nothing, and becomes the value before it. */
function clip(row: usize, k: i32, ones: i32): void {
  for (let i = 0; i <= k + 16; i += 16) {
    v128.store(paddedBounds + i, v128.or(v128.load(row + i), v128.not(firstLanes(max(0, k + 1 - i)))));
  }
  for (let j = k + 1; j <= 2 * k; j += 16) {
    let smallest = i8x16.splat(-1);
    for (let i = j >> 1; i <= k; i++) {
      smallest = i8x16.min_u(smallest, i8x16.add_sat_u(v128.load(paddedBounds + j - i), v128.load8_splat(row + i)));
    }
    v128.store(leastSums + j, smallest);
  }
  for (let j = k + 1, value = ones; j <= 2 * k; j++) {
    value = select(at(row, j), value, at(row, j) > at(leastSums, j));
    store<u8>(row + j, value);
  }
}

/** The ways to place the last two free 0s: for each b[2], b[1] is at least half of it, and at least b[3] − b[2]. */
function pairs(row: usize, ones: i32): i32 {
  let count = 0;
  for (let b = at(row, 2); b <= ones; b++) {
    count += max(0, min(b, at(most, 1)) - max(max(at(row, 1), (b + 1) >> 1), at(row, 3) - b) + 1);
  }
  return count;
}

/** Leaves in the frame the number of ways to place the free 0s. Overwrites the row. */
function size(row: usize, k: i32, onesLeft: i32, frame: usize): void {
  const ones = min(onesLeft, at(most, k));
  inline.always(tighten(row, k, ones));
  if (k === first || at(row, first) === ones) {
    inline.always(setCount(frame, ones - at(row, k) + 1));
    return;
  }
  if (k === 2) {
    inline.always(setCount(frame, pairs(row, ones)));
    return;
  }
  inline.always(clip(row, k, ones));
  if (inline.always(recall(frame, row, k, min(2 * k, last), ones)) || !spend(k)) return;

  const child = row + ROW_BYTES;
  inline.always(copyRow(child, row, k));
  store<u8>(child + k, ones);
  size(child, k - 1, ones, frame + FRAME_BYTES);
  inline.always(copyCount(frame + COUNT, frame + FRAME_BYTES + COUNT));
  if (ones > at(row, k)) {
    size(row, k, ones - 1, frame + FRAME_BYTES);
    inline.always(addNextCount(frame));
  }
  inline.always(remember(frame));
}

/** The symbols from `pinned` up to `free` may move, and hold both a 0 and a 1. */
export function countByZeros(word: usize, n: i32, pinned: i32, free: i32, row: usize, frame: usize): void {
  let k = 0;
  first = 1;
  last = 1;
  for (let i = 0; i < n; i++) {
    if ((at(word, i) & 1) === 1) continue;
    store<u8>(most + last, i + 1 - last);
    last++;
    if (i < pinned) first++;
    if (i < free) k++;
  }
  memory.fill(most + last, u8(n + 1 - last), ROW_BYTES - last);
  memory.copy(row, most, ROW_BYTES);
  memory.fill(row + first, u8(pinned + 1 - first), k + 1 - first);
  for (let j = k + 1; j < last; j++) {
    for (let i = 1; i <= k; i++) store<u8>(row + i, max(at(row, i), at(most, i + j) - at(most, j)));
  }
  size(row, k, free - k, frame);
}
