import { countStartingWith } from './halves.js';
import { type Block, pairBeats, runBeats } from './membership.js';
import { sum } from './numbers.js';
import { criticalPrefix } from './prefix.js';
import { packedWord } from './word.js';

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

export interface ClassCensus {
  largestSize: number;
  /** The form of a largest class. */
  largestForm: string;
  /** The critical prefix lengths of the forms of all 2^n words, added up. */
  criticalPrefixTotal: number;
}

/** Sorts all words of length n into classes. Takes time and memory in proportion to 2^n. */
export function classCensus(n: number): ClassCensus {
  // Indexed by the form, read as a binary number without its leading 1.
  const sizes = new Uint32Array(2 ** (n - 1));
  const positions = new Int32Array(n);
  const spansByWeight = Array.from({ length: n + 1 }, () => new Int32Array(n + 1).fill(n));

  // Visits each word that starts and ends with a 1, and counts it once for each way to pad it with 0s.
  const addOne = (weight: number, position: number): void => {
    positions[weight] = position;
    const before = spansByWeight[weight];
    const spans = spansByWeight[weight + 1];
    let form = 0;
    for (let k = 1; k <= weight; k++) {
      spans[k] = Math.min(before[k], position - positions[weight - k]);
      form |= 1 << (n - 1 - spans[k]);
    }
    sizes[form] += n - position;
    for (let next = position + 1; next < n; next++) addOne(weight + 1, next);
  };
  addOne(0, 0);

  const census: ClassCensus = { largestSize: 1, largestForm: '0'.repeat(n), criticalPrefixTotal: n };
  for (let bits = 0; bits < sizes.length; bits++) {
    if (sizes[bits] === 0) continue;
    const form = (sizes.length + bits).toString(2);
    census.criticalPrefixTotal += sizes[bits] * criticalPrefix(form).length;
    if (sizes[bits] > census.largestSize) Object.assign(census, { largestSize: sizes[bits], largestForm: form });
  }
  return census;
}
