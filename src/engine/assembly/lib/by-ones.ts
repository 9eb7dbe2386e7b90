// Counts by placing the 1s, which suits words with few of them.
//
// Let z[i] be the number of 0s before 1 number i (from 0). A word is prefix normal when z[0] = 0, z never falls, and
// z[i] + z[j] ≤ z[i+j]. The 1s are fixed from the last to the first. With 1s up to number k still free, a row of bytes
// holds all that matters: an upper bound for each of z[1..k], then the fixed values z[k+1..2k]. Either z[k] takes its
// bound, or the bound drops by one; the two counts add up, and are remembered under the row's canonical form.
//
// Example: the suffix 1 of (7,3) fixes z[2] = 4. The row is [4 | 4], tightened to [2 | 4] as z[1] + z[1] ≤ z[2]:
// three words, 1100001, 1010001 and 1001001.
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

/** Stands for a 1 past the last, which binds nothing. */
const UNBOUNDED = 255;

/** The least value of each z[i] that the prefix leaves. */
const least = memory.data(ROW_BYTES, 16);
const paddedBounds = memory.data(ROW_BYTES, 16);
/** The first 1 that the prefix leaves free, and the word's last. */
let first = 0;
let last = 0;

/** Lowers each bound to what the later ones imply. The last must also leave every earlier 1 its least value. */
function tighten(row: usize, k: i32): void {
  let bound = at(row, k + 1);
  if (at(least, k - 1) > 0) {
    for (let i = min(k - 1, last - k); i >= 1; i--) bound = min(bound, at(row, k + i) - at(least, i));
  }
  for (let i = k; i >= 1; i--) {
    bound = min(min(bound, at(row, i)), select(at(row, 2 * i) >> 1, UNBOUNDED, 2 * i <= last));
    if (2 * i <= k && 3 * i <= last) bound = min(bound, at(row, 3 * i) / 3);
    store<u8>(row + i, bound);
  }
}

/** Clips each fixed value, up to number `end`, to the largest sum of two bounds that it limits. */
function clip(row: usize, k: i32, end: i32): void {
  for (let i = 0; i <= k + 16; i += 16) {
    v128.store(paddedBounds + i, v128.and(v128.load(row + i), firstLanes(max(0, k + 1 - i))));
  }
  for (let j = k + 1; j <= end; j += 16) {
    let largest = v128.not(firstLanes(end + 1 - j));
    for (let i = j >> 1; i <= k; i++) {
      largest = i8x16.max_u(largest, i8x16.add_sat_u(v128.load(paddedBounds + j - i), v128.load8_splat(row + i)));
    }
    v128.store(row + j, i8x16.min_u(v128.load(row + j), largest));
  }
}

/** Writes the child's row: with z[k] fixed at its bound, each earlier z[i] is at most z[i+k] − z[k]. */
function fix(child: usize, row: usize, k: i32): void {
  inline.always(copyRow(child, row, k));
  const value = v128.load8_splat(row + k);
  for (let i = 1, end = min(k, last - k + 1); i < end; i += 16) {
    const room = v128.or(i8x16.sub(v128.load(row + k + i), value), v128.not(firstLanes(end - i)));
    v128.store(child + i, i8x16.min_u(v128.load(row + i), room));
  }
}

/** The ways to place the last two free 1s: for each z[1], z[2] goes from 2 z[1] up to its bound or z[3] − z[1]. */
function pairs(row: usize): i32 {
  const third = last < 3 ? 2 * UNBOUNDED : at(row, 3);
  let count = 0;
  for (let z = at(least, 1); z <= at(row, 1); z++) count += max(0, min(at(row, 2), third - z) - 2 * z + 1);
  return count;
}

/** Leaves in the frame the number of ways to place the free 1s. Overwrites the row. */
function size(row: usize, k: i32, frame: usize): void {
  inline.always(tighten(row, k));
  const top = at(row, k);
  if (top === 0 || k === first) {
    inline.always(setCount(frame, top - at(least, k) + 1));
    return;
  }
  if (k === 2) {
    inline.always(setCount(frame, pairs(row)));
    return;
  }
  const end = min(2 * k, last);
  inline.always(clip(row, k, end));
  if (inline.always(recall(frame, row, k, end, 0)) || !spend(k)) return;

  inline.always(fix(row + ROW_BYTES, row, k));
  size(row + ROW_BYTES, k - 1, frame + FRAME_BYTES);
  inline.always(copyCount(frame + COUNT, frame + FRAME_BYTES + COUNT));
  if (top > at(least, k)) {
    store<u8>(row + k, top - 1);
    size(row, k, frame + FRAME_BYTES);
    inline.always(addNextCount(frame));
  }
  inline.always(remember(frame));
}

/** The symbols from `pinned` up to `free` may move, and hold both a 0 and a 1. */
export function countByOnes(word: usize, n: i32, pinned: i32, free: i32, row: usize, frame: usize): void {
  let k = -1;
  first = 0;
  last = -1;
  for (let i = 0; i < n; i++) {
    if ((at(word, i) & 1) === 0) continue;
    last++;
    store<u8>(least + last, i - last);
    if (i < pinned) first++;
    if (i < free) k++;
  }
  memory.fill(row, u8(UNBOUNDED), ROW_BYTES);
  memory.copy(row, least, last + 1);
  memory.fill(row + first, u8(free - k - 1), k + 1 - first);
  for (let j = k + 1; j <= last; j++) {
    for (let i = 1; i <= k && i + j <= last; i++) store<u8>(row + i, min(at(row, i), at(least, i + j) - at(least, j)));
  }
  size(row, k, frame);
}
