import { methodFor } from '../engine/counting/counting.js';
import { countStartingWith } from '../engine/counting/halves.js';
import { earliestPositions } from '../engine/listing/lex-cursor.js';
import type { ListRequest } from '../engine/listing/listing.js';
import { candidateCount, freePart, type Selection } from '../engine/listing/selection.js';
import { binomial, range, sum } from '../engine/numbers.js';
import { MAX_KERNEL_LENGTH, weightOf } from '../engine/words/word.js';

// Rough seconds on one core, fitted to runs on the machine of docs/benchmarks.md. They choose a method and a lane, and
// refuse hopeless requests; no answer depends on them.

/** How many symbols past a prefix are counted, to see how fast its words multiply. */
const SAMPLED_SYMBOLS = 10;

/** Counting every weight of length n by first halves. */
export function halvesSeconds(n: number): number {
  return n > MAX_KERNEL_LENGTH ? Infinity : 0.35 * 1.5 ** (n - 44);
}

/** About what share of the first halves of length n begin with `prefix`. */
function shareOfHalves(n: number, prefix: string): number {
  const half = Math.ceil(n / 2);
  const allHalves = (1.4 * 2 ** half) / half;
  if (prefix.length >= half) return 1 / allHalves;
  const length = Math.min(half, prefix.length + SAMPLED_SYMBOLS);
  const [shorter, longer] = [length - 1, length].map((each) => Number(sum(countStartingWith(each, prefix))));
  return longer && Math.min(1, (longer * (longer / shorter) ** (half - length)) / allHalves);
}

/** The ways to spread the free 1s over the room that is left when each stands as early as the prefix allows. */
function roomUnder(n: number, d: number, prefix: string): number {
  const earliest = earliestPositions(n, d, prefix);
  if (!earliest) return 0;
  const ones = d - weightOf(prefix);
  return Number(binomial(ones + n - 1 - (earliest.at(-1) ?? 0), ones));
}

/** Counting, ranking or unranking in (n,d) by subtrees. */
export function subtreesSeconds(n: number, d: number, prefix = ''): number {
  // The fit is to all C(n,d) binary words, which are n/d times those that begin with a 1.
  const words = prefix ? (roomUnder(n, d, prefix) * n) / Math.max(1, d) : Number(binomial(n, d));
  const inKernel = !prefix && n <= MAX_KERNEL_LENGTH;
  const perState = inKernel ? 1e-7 * (1 + 6 * (d / n) ** 3) : 3e-7 * (1 + d / 16 + (d / 36) ** 3);
  const crowdedTable = Math.max(1, words / (inKernel ? 2e13 : 2e11)) ** (inKernel ? 0.25 : 0.4);
  return perState * words ** 0.55 * crowdedTable;
}

function palindromeSeconds(selection: Selection & { d: number }): number {
  const { n, d } = selection;
  const { length, ones = 0 } = freePart(selection);
  if (d % 2 > n % 2 || ones < 1) return 0;
  // The positions of the last free 1 are counted at once, which saves the most where the 1s are few.
  return 4e-9 * (1 + (d / 30) ** 2) * Number(candidateCount(selection)) * Math.min(1, ones / length) ** 1.6;
}

/** Counting a selection by the method that the engine takes for it. */
export function countSeconds(selection: Selection): number {
  const { n, d, prefix = '' } = selection;
  const method = methodFor(selection);
  // A part shares less of its work than the whole does.
  if (method === 'halves') return halvesSeconds(n) * (prefix ? shareOfHalves(n, prefix) ** 0.85 : 1);
  const secondsFor = (weight: number): number =>
    method === 'subtrees' ? subtreesSeconds(n, weight, prefix) : palindromeSeconds({ ...selection, d: weight });
  return (d === undefined ? range(0, n) : [d]).reduce((total, weight) => total + secondsFor(weight), 0);
}

/** Stepping from one word of a listing to the next. */
export function stepSeconds({ n, d = 0, order, prefix = '', palindromes }: ListRequest): number {
  const isInTree = order !== 'lex' && !palindromes && !prefix.includes('0');
  return isInTree ? 3e-8 + 1e-9 * Math.max(d, prefix.length) : 5e-8 + (palindromes ? 5e-9 : 2.5e-9) * n;
}
