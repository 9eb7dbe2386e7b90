// Counts the prefix normal words of one length and weight with a given prefix and suffix, without visiting them.
import { countByOnes } from './lib/by-ones';
import { countByZeros } from './lib/by-zeros';
import { COUNT, FRAME_BYTES, prepareTable, ROW_BYTES, stepsLeft } from './lib/memo';

export { forgetPrefix, reserve } from './lib/memo';

const LONGEST = 256;

/** Of the words to count, the one whose 1s stand earliest. A symbol is the low bit of a byte. */
export const word = memory.data(LONGEST);
const rows = memory.data(ROW_BYTES * (LONGEST + 1), 16);
const frames = memory.data(FRAME_BYTES * 2 * LONGEST, 16);
/** 64 bits, or 256 if the counts are long; the lowest first. */
export const result = frames + COUNT;

/**
 * Counts the words that differ from `word` only in the symbols from `pinned`, at least 1, up to `free`. Returns the
 * steps left, which are negative if there were too few.
 */
export function count(n: i32, pinned: i32, free: i32, byZeros: bool, hasLongCounts: bool, steps: f64): f64 {
  prepareTable(n, pinned > 1, hasLongCounts, steps);
  if (byZeros) countByZeros(word, n, pinned, free, rows, frames);
  else countByOnes(word, n, pinned, free, rows, frames);
  return stepsLeft;
}
