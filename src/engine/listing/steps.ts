import { differences } from '../words/word.js';

/** What turns one word into the next. Positions count from 1. */
export interface Step {
  swaps: [number, number][];
  flips: number[];
}

/** Pairs the 1s that go with the 1s that come, from the left; what is left over is a flip. */
export function stepBetween(before: string, after: string): Step {
  const changed = differences(before, after).map((position) => position + 1);
  const gone = changed.filter((position) => before[position - 1] === '1');
  const come = changed.filter((position) => before[position - 1] === '0');
  const pairs = Math.min(gone.length, come.length);
  return {
    swaps: gone.slice(0, pairs).map((position, i) => [Math.min(position, come[i]), Math.max(position, come[i])]),
    flips: [...gone.slice(pairs), ...come.slice(pairs)],
  };
}
