// The words of a million symbols whose forms the benchmark times, the same in every run.

import { anyWord } from '../src/engine/listing/random.js';
import { seededRandom } from '../src/engine/listing/seeded-random.js';
import { range } from '../src/engine/numbers.js';

const LENGTH = 1_000_000;

export const randomSymbols = (length = LENGTH): string => anyWord(length, undefined, seededRandom('benchmark'));

export const power = (pattern: string, length = LENGTH): string => ''.padEnd(length, pattern);

/** Runs of 1s and of 0s, cut at random places. */
export function wordOfRuns(runsOfOnes: number): string {
  const random = seededRandom('runs');
  const places = new Set([0, LENGTH]);
  while (places.size <= 2 * runsOfOnes) places.add(Math.floor(random() * LENGTH));
  const cuts = [...places].sort((a, b) => a - b);
  return range(1, 2 * runsOfOnes)
    .map((i) => String(i % 2).repeat(cuts[i] - cuts[i - 1]))
    .join('');
}

/** The hardest kind known: it swings regularly, by runs of this length, but never repeats exactly. */
export function nearlyPeriodicWord(run = 300, noisyPieces = 100): string {
  const random = seededRandom('nearly periodic');
  const noise = (): string =>
    range(1, noisyPieces)
      .map(() => (random() < 0.5 ? '1010' : '1001'))
      .join('');
  return range(1, LENGTH / (2 * run + 4 * noisyPieces))
    .map(() => '1'.repeat(run) + noise() + '0'.repeat(run))
    .join('');
}
