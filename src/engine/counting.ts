import { wordsByExtension } from './extension.js';
import { countStartingWith } from './halves.js';
import { binomial, range, sum } from './numbers.js';
import { countEndingIn } from './subtrees.js';
import { assertSize } from './word.js';

const ROUNDS = 23;

// Rough seconds on one core, fitted to runs on the machine of docs/benchmarks.md. They choose a method and a lane, and
// refuse hopeless requests; no answer depends on them.

/** Counting every weight of length n by first halves. */
export function halvesSeconds(n: number): number {
  return 2 * 1.53 ** (n - 44);
}

/** Counting, ranking or unranking in (n,d) by subtrees. */
export function subtreesSeconds(n: number, d: number): number {
  const words = Number(binomial(n, d));
  const longRows = 1 + 6 * (d / n) ** 3;
  const crowdedTable = Math.max(1, words / 2e13) ** 0.25;
  return 1e-7 * words ** 0.55 * longRows * crowdedTable;
}

/** Prefixes that cut the count of length n into parts. They depend on n alone, so any process can go on with them. */
export function splitByPrefix(n: number): string[] {
  const prefixes = [...wordsByExtension(Math.min(14, Math.max(1, Math.ceil(n / 2) - 15)))];
  // Dictionary order puts the light parts first. Dealt out in rounds, the share of parts done is the share of work.
  return range(0, ROUNDS - 1).flatMap((round) => prefixes.filter((_, i) => i % ROUNDS === round));
}

export function addByWeight(n: number, parts: readonly (readonly bigint[])[]): bigint[] {
  return range(0, n).map((d) => sum(parts.map((counts) => counts[d])));
}

/** Entry d is the exact number of prefix normal words of length n with d 1s. */
export function countByWeight(n: number): bigint[] {
  assertSize(n);
  return countStartingWith(n, '');
}

/** The exact number of prefix normal words of length n, or of those with d 1s. */
export function countWords(n: number, d?: number): bigint {
  assertSize(n, d);
  if (d === undefined) return sum(countByWeight(n));
  return subtreesSeconds(n, d) < halvesSeconds(n) ? countEndingIn(n, d, '') : countByWeight(n)[d];
}
