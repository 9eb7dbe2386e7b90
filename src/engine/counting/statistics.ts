import { sum } from '../numbers.js';
import { type Block, pairBeats, runBeats } from '../words/membership.js';
import { packedWord } from '../words/word.js';
import { countStartingWith } from './halves.js';

/** Adds up critical prefix lengths, given how many of the words start with each `1…10…01` or equal each `1…10…0`. */
function criticalPrefixTotal(n: number, countWith: (prefix: string) => bigint): bigint {
  let total = 0n;
  for (let ones = 0; ones <= n; ones++) {
    for (let length = Math.min(ones + 1, n); length <= n; length++) {
      const prefix = packedWord(length, ones);
      total += BigInt(length) * countWith(length < n ? `${prefix}1` : prefix);
    }
  }
  return total;
}

export function criticalPrefixTotalOfAllWords(n: number): bigint {
  return criticalPrefixTotal(n, (prefix) => 1n << BigInt(n - prefix.length));
}

export function criticalPrefixTotalOfNormalWords(n: number): bigint {
  return criticalPrefixTotal(n, (prefix) => sum(countStartingWith(n, prefix)));
}

/** How many words of length n (at most 53) pass the first rejection test of the two-phase test, or both. */
export function survivorsOfPhaseOne(n: number, bothTests: boolean): number {
  const startingWith = (first: Block): number => {
    // ways[left][ones]: the endings of `left` symbols that begin with a run of exactly that many 1s.
    const ways: number[][] = [];
    const after = (previous: Block, left: number): number => {
      let total = left === 0 ? 1 : 0;
      for (let ones = 1; ones <= left && !runBeats(first, ones); ones++) {
        if (!(bothTests && pairBeats(first, previous, ones))) total += ways[left][ones];
      }
      return total;
    };
    const room = n - first.ones - first.zeros;
    for (let left = 1; left <= room; left++) {
      ways[left] = [0];
      for (let ones = 1; ones <= Math.min(left, first.ones); ones++) {
        ways[left][ones] = ones === left ? 1 : 0;
        for (let zeros = 1; ones + zeros <= left; zeros++)
          ways[left][ones] += after({ ones, zeros }, left - ones - zeros);
      }
    }
    return after(first, room);
  };

  let survivors = 1; // The word of 1s alone.
  for (let ones = 0; ones < n; ones++) {
    for (let zeros = 1; ones + zeros <= n; zeros++) survivors += startingWith({ ones, zeros });
  }
  return survivors;
}
