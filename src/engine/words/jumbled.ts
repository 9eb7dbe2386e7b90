import { assertType } from '../arguments.js';
import { prefixNormalForm } from './forms.js';
import { prefixOnes } from './prefix.js';

/** Answers questions on the make-up of one word's substrings, each in constant time. */
export interface JumbledIndex {
  /** The fewest and most 1s in a substring of this length; undefined if the word is shorter. */
  range(length: number): { fewest: number; most: number } | undefined;
  /** Is there a substring with exactly this many 1s and 0s? */
  has(ones: number, zeros: number): boolean;
}

function assertCount(count: number, name: string): void {
  assertType(count, 'number', name);
  if (!Number.isInteger(count) || count < 0)
    throw new RangeError(`${name} must be a whole number from 0, not ${count}.`);
}

/** Sliding a window changes its 1s by at most one, so every number between the two forms' prefixes occurs. */
export function jumbledIndex(word: string): JumbledIndex {
  const most = prefixOnes(prefixNormalForm(word, 1));
  const fewest = prefixOnes(prefixNormalForm(word, 0));
  return {
    range(length) {
      assertCount(length, 'The argument length');
      return length < most.length ? { fewest: fewest[length], most: most[length] } : undefined;
    },
    has(ones, zeros) {
      assertCount(ones, 'The argument ones');
      assertCount(zeros, 'The argument zeros');
      return ones + zeros < most.length && fewest[ones + zeros] <= ones && ones <= most[ones + zeros];
    },
  };
}
