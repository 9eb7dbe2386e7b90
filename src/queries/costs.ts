import { binomial } from '../engine/numbers.js';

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
