import { assertWord } from './word.js';

/** The function P: entry i is the number of 1s among the first i symbols. `101` gives 0, 1, 1, 2. */
export function prefixOnes(word: string): number[] {
  assertWord(word);
  const ones: number[] = new Array(word.length + 1).fill(0);
  for (let i = 0; i < word.length; i++) ones[i + 1] = ones[i] + (word.charCodeAt(i) & 1);
  return ones;
}

/** The first run of 1s with the run of 0s that follows it; either may be empty. `1100101` gives `1100`. */
export function criticalPrefix(word: string): string {
  assertWord(word);
  const nextRun = word.indexOf('01');
  return nextRun < 0 ? word : word.slice(0, nextRun + 1);
}

/** The start, from 0, of the leftmost substring of this length with exactly this many 1s; −1 if there is none. */
export function findWindow(word: string, length: number, ones: number): number {
  const before = prefixOnes(word);
  for (let start = 0; start + length <= word.length; start++) {
    if (before[start + length] - before[start] === ones) return start;
  }
  return -1;
}
