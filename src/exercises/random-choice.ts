import type { Random } from '../engine/listing/random.js';
import { anyWord } from '../engine/listing/random.js';

// Random choices for making exercises.

/** Far more than any question needs. It turns a condition that no word meets into an error, and not a hang. */
const MOST_DRAWS = 100_000;

export function drawUntil<T>(draw: () => T, suits: (candidate: T) => boolean): T {
  for (let drawn = 0; drawn < MOST_DRAWS; drawn++) {
    const candidate = draw();
    if (suits(candidate)) return candidate;
  }
  throw new Error('No word suits this question.');
}

export function drawDistinct<T>(count: number, draw: () => T): T[] {
  const drawn = new Set<T>();
  while (drawn.size < count) drawn.add(drawUntil(draw, (item) => !drawn.has(item)));
  return [...drawn];
}

export function shuffled<T>(items: T[], random: Random): T[] {
  return items
    .map((item) => ({ item, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}

/** Any word of 1 to 32 symbols, from one random number where `anyWord` takes one a symbol: for drawing thousands. */
export const coinFlips = (n: number, random: Random): string =>
  Math.floor(random() * 2 ** n)
    .toString(2)
    .padStart(n, '0');

/** A 0 in front would give the answer away. */
export const startingWithOne = (n: number, random: Random): string => `1${anyWord(n - 1, undefined, random)}`;
