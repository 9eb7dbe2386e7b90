import { assertType } from '../arguments.js';
import { countSelected } from '../counting/counting.js';
import { lexWordAt } from '../counting/ranking.js';
import { tryCounting } from '../counting/trial.js';
import { sum } from '../numbers.js';
import {
  MAX_COUNTED_LENGTH,
  MAX_DRAWN_LENGTH,
  MAX_KERNEL_LENGTH,
  positionsOfOnes,
  wordWithOnesAt,
} from '../words/word.js';
import { hasWords } from './listing.js';
import { assertSelection, candidateCount, type Filter, optionsOf, type Selection } from './selection.js';

/** Gives a number from 0 up to, but not including, 1. */
export type Random = () => number;

/** Under a prefix, the library counts the words once this many draws have failed. */
const DRAWS_BEFORE_COUNTING = 2_000_000;
/** Past the length 64, more candidates than this take too long to count. */
const MOST_TO_COUNT = 10n ** 13n;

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

/** Writes a random ending after the first k 1s, for as long as it is prefix normal. Returns its weight, or −1. */
function drawEnding(a: Int32Array, k: number, start: number, { n, d, prefix }: Selection, random: Random): number {
  let placed = k;
  for (let position = start; position < n; position++) {
    if (d === undefined ? random() >= 0.5 : random() * (n - position) >= d - placed) continue;
    let fits = placed > 0 || position === 0;
    for (let i = 1; fits && 2 * i <= placed; i++) fits = a[i] + a[placed - i] <= position;
    if (!fits) {
      // Seeded puzzles depend on each draw of a short word taking one number a symbol.
      if (n <= MAX_KERNEL_LENGTH && !prefix) while (++position < n) random();
      return -1;
    }
    a[placed++] = position;
  }
  return placed;
}

/**
 * Draws binary words until one is prefix normal, which is uniform and needs no count. About one in a hundred is at
 * n = 64, but under a prefix with few 1s almost none may be. The selection must hold a word.
 */
export function drawWord(selection: Selection, draws: number, random: Random = Math.random): string | undefined {
  // With any 1 at all a prefix normal word starts with one, which saves most draws at low weights.
  const prefix = selection.prefix || (selection.d ? '1' : '');
  const given = positionsOfOnes(prefix);
  const positions = new Int32Array(selection.n);
  positions.set(given);
  for (let i = 0; i < draws; i++) {
    const weight = drawEnding(positions, given.length, prefix.length, selection, random);
    if (weight >= 0) return wordWithOnesAt(positions.subarray(0, weight), selection.n);
  }
  return undefined;
}

/** A whole number drawn uniformly from 0 to `limit` − 1. */
export function randomBelow(limit: bigint, random: Random): bigint {
  for (;;) {
    const value = BigInt(`0b${anyWord(limit.toString(2).length, undefined, random)}`);
    if (value < limit) return value;
  }
}

export function assertHasWords(selection: Selection): void {
  if (!hasWords(selection)) throw new RangeError('No prefix normal word of this length and weight has this prefix.');
}

/** The number of words, for drawing an index where they are too rare to hit. */
export function countRareWords(selection: Selection): bigint {
  const { n } = selection;
  if (n <= MAX_KERNEL_LENGTH || (n <= MAX_COUNTED_LENGTH && candidateCount(selection) <= MOST_TO_COUNT)) {
    return sum(countSelected(selection));
  }
  const counts = n <= MAX_COUNTED_LENGTH ? tryCounting(selection).counts : undefined;
  if (counts) return sum(counts);
  throw new RangeError(`Words with this prefix are too rare to draw at the length ${n}, and too many to count.`);
}

/** A prefix normal word of length n (with d 1s and with a prefix, if given), each as likely as any other. */
export function randomWord(
  n: number,
  filter?: number | Omit<Filter, 'palindromes'>,
  random: Random = Math.random,
): string {
  const selection = { ...optionsOf(filter, ['d', 'prefix']), n };
  assertSelection(selection, MAX_DRAWN_LENGTH);
  assertType(random, 'function', 'The argument random');
  const checked: Random = () => {
    const value = random();
    if (value >= 0 && value < 1) return value;
    throw new RangeError(`The argument random must give numbers from 0 up to, but not including, 1, not ${value}.`);
  };
  assertHasWords(selection);
  const word = drawWord(selection, selection.prefix ? DRAWS_BEFORE_COUNTING : Infinity, checked);
  return word ?? (lexWordAt(selection, randomBelow(countRareWords(selection), checked)) as string);
}
