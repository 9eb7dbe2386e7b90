import { findWindow, prefixOnes } from './prefix.js';
import { leastSpans } from './spans.js';
import { assertWord, complement, weightOf, wordWithOnesAt } from './word.js';

/** A substring with one more 1 than the prefix of its length. */
export interface Offence {
  /** Its first position, from 1. */
  start: number;
  length: number;
  ones: number;
}

/** How many 1s of the form are worked out to look for a short offence, before the whole form is. */
const PROBED_ONES = 256;

/** The stretch of the normal form from its 1 number `first` (from 0) up to number `end`. Stretches join to the form. */
export function formStretch(word: string, first: number, end: number): string {
  const weight = weightOf(word);
  if (weight === 0) return word;
  const spans = leastSpans(word, first, Math.min(end + 1, weight));
  const positions = spans.slice(0, end - first).map((span) => span - spans[0]);
  return wordWithOnesAt(positions, (end < weight ? spans[end - first] : word.length) - spans[0]);
}

/**
 * The word whose every prefix holds as many of `symbol` as the richest substring of that length does in `word`.
 * `10011` gives `11001` for 1s and `00111` for 0s.
 */
export function prefixNormalForm(word: string, symbol: 0 | 1 = 1): string {
  assertWord(word);
  if (symbol === 0) return complement(prefixNormalForm(complement(word)));
  if (symbol !== 1) throw new RangeError(`The symbol must be the number 0 or 1, not ${JSON.stringify(symbol)}.`);
  return formStretch(word, 0, word.length);
}

/** The function F: entry i is the most 1s in any substring of length i. `0110` gives 0, 1, 2, 2, 2. */
export function maxOnes(word: string): number[] {
  return prefixOnes(prefixNormalForm(word));
}

/** A word first falls behind its form at the length of its shortest offence. `form` may be only a beginning. */
export function offenceAgainst(word: string, form: string): Offence | undefined {
  if (word.startsWith(form)) return undefined;
  let length = 1;
  while (word[length - 1] === form[length - 1]) length++;
  const ones = weightOf(form.slice(0, length));
  return { start: findWindow(word, length, ones) + 1, length, ones };
}

/** Looks at short substrings only, in linear time. Nearly every word that has an offence shows it here. */
export function findShortOffence(word: string): Offence | undefined {
  return offenceAgainst(word, formStretch(word, 0, PROBED_ONES));
}

/** The shortest, then leftmost, substring that beats its prefix; undefined for a prefix normal word. */
export function findOffence(word: string): Offence | undefined {
  assertWord(word);
  const offence = findShortOffence(word);
  return offence || word.length <= PROBED_ONES ? offence : offenceAgainst(word, prefixNormalForm(word));
}

/** The fastest membership test for long words. */
export function isPrefixNormal(word: string): boolean {
  return findOffence(word) === undefined;
}
