import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countStartingWith } from '../../src/engine/counting/halves.js';
import { countEndingIn } from '../../src/engine/counting/subtrees.js';
import { tryCounting } from '../../src/engine/counting/trial.js';
import { countWords, randomWord, visitWords } from '../../src/engine/index.js';
import { binomial, sum } from '../../src/engine/numbers.js';
import * as plain from '../support/definition.js';
import { randoms, sizes } from '../support/generators.js';
import { plainListing } from '../support/listings.js';

test('every prefix with every suffix, at length 11', () => {
  const parts = ['', ...plain.upTo(4).flatMap(plain.allWords)];
  const faults = [];
  for (const prefix of [...parts, '110101', '1110110']) {
    for (const d of plain.upTo(11, 0)) {
      const words = plainListing(11, { d, prefix });
      for (const suffix of parts) {
        const count = words.filter((word) => word.endsWith(suffix)).length;
        if (countEndingIn(11, d, suffix, prefix) !== BigInt(count)) faults.push({ d, prefix, suffix });
      }
    }
  }
  expect(faults).toEqual([]);
});

test('under a long prefix, subtrees agree with halves up to the length 64', () => {
  fc.assert(
    fc.property(sizes(30, 64), fc.integer({ min: 8, max: 24 }), randoms, ([n, d], free, random) => {
      const prefix = randomWord(n, d, random).slice(0, n - free);
      expect(countEndingIn(n, d, '', prefix)).toBe(countStartingWith(n, prefix)[d]);
    }),
  );
});

test('at any length, the words of a long prefix are as many as a walk meets', () => {
  fc.assert(
    fc.property(sizes(65, 256), randoms, ([n, d], random) => {
      const prefix = randomWord(n, d, random).slice(0, n - 13);
      let count = 0n;
      visitWords(n, { d, prefix, order: 'lex' }, () => count++);
      expect(countEndingIn(n, d, '', prefix)).toBe(count);
    }),
    { numRuns: 60 },
  );
});

test.each([148, 149, 256])('the lightest and heaviest weights of length %i are as many as a walk meets', (n) => {
  for (const d of [2, 3, 4, n - 3, n - 2, n - 1]) {
    let count = 0;
    visitWords(n, { d }, () => count++);
    expect(countEndingIn(n, d, '')).toBe(BigInt(count));
  }
});

test('counts past 64 bits carry', () => {
  // After as many 1s as there are symbols left, any ending will do.
  expect(countWords(256, { d: 192, prefix: '1'.repeat(128) })).toBe(binomial(128, 64));
  expect(countWords(256, { d: 100, prefix: '1'.repeat(50) })).toBe(binomial(206, 50));
  expect(countWords(140, { prefix: '1'.repeat(70) })).toBe(2n ** 70n);
});

test('a count that is given up leaves nothing false in the table', () => {
  for (const d of [14, 22]) {
    const allowance = { steps: 1e6 };
    countEndingIn(34, d, '', '1110', allowance);
    expect(allowance.steps).toBeLessThan(0);
    expect(countEndingIn(34, d, '', '1110')).toBe(countStartingWith(34, '1110')[d]);
  }
});

test('a trial gives the count, or else the lengths that it reached', () => {
  expect(sum(tryCounting({ n: 24, prefix: '110' }).counts)).toBe(countWords(24, { prefix: '110' }));
  const { counts, finished } = tryCounting({ n: 200, d: 60, palindromes: true });
  expect([counts, finished[0].n]).toEqual([undefined, 60]);
});
