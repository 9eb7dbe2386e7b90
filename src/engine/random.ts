import { isPrefixNormalTwoPhase } from './membership.js';
import { assertSize } from './word.js';

/** Gives a number from 0 up to, but not including, 1. */
export type Random = () => number;

/** A word drawn uniformly from all binary words of length n, or from those with d 1s. */
export function anyWord(n: number, d: number | undefined, random: Random): string {
  let word = '';
  let onesLeft = d ?? 0;
  for (let left = n; left > 0; left--) {
    const one = d === undefined ? random() < 0.5 : random() * left < onesLeft;
    if (one) onesLeft--;
    word += one ? '1' : '0';
  }
  return word;
}

/**
 * A prefix normal word of length n (with d 1s, if given), each as likely as any other. It draws words until one is
 * prefix normal, which needs no count and so is quick at every size: about one word in a hundred is, at n = 64.
 */
export function randomWord(n: number, d?: number, random: Random = Math.random): string {
  assertSize(n, d);
  for (;;) {
    // With any 1 at all a prefix normal word starts with one, which saves most draws at low weights.
    const word = d ? `1${anyWord(n - 1, d - 1, random)}` : anyWord(n, d, random);
    if (isPrefixNormalTwoPhase(word)) return word;
  }
}
