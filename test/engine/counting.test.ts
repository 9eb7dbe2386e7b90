import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitByPrefix } from '../../src/engine/counting/counting.js';
import { countStartingWith } from '../../src/engine/counting/halves.js';
import { colexWordAt } from '../../src/engine/counting/ranking.js';
import { countEndingIn, splitBySuffix } from '../../src/engine/counting/subtrees.js';
import {
  countByWeight,
  countWords,
  isPrefixNormalQuadratic,
  listWords,
  randomWord,
  rankOf,
  visitWords,
  wordAt,
} from '../../src/engine/index.js';
import { take } from '../../src/engine/listing/listing.js';
import { anyWord, randomBelow } from '../../src/engine/listing/random.js';
import { seededRandom } from '../../src/engine/listing/seeded-random.js';
import { binomial, sum } from '../../src/engine/numbers.js';
import * as plain from '../support/definition.js';
import { randoms, sizes } from '../support/generators.js';
import { BY_WEIGHT, TOTALS } from '../support/reference.js';

const bySubtrees = (n) => plain.upTo(n, 0).map((d) => countEndingIn(n, d, ''));

test('both methods give the counts by weight to n = 30', () => {
  expect(BY_WEIGHT.size).toBe(30);
  for (const [n, counts] of BY_WEIGHT) {
    expect(countByWeight(n)).toEqual(counts);
    expect(bySubtrees(n)).toEqual(counts);
  }
});

test('A194850 to n = 42; `npm run confirm` checks the rest', () => {
  for (const n of plain.upTo(42)) expect(countWords(n)).toBe(TOTALS.get(n));
});

test('the two methods agree weight by weight at n = 39', () => {
  expect(bySubtrees(39)).toEqual(countByWeight(39));
});

test('the reference values for (40,20)', () => {
  expect(countWords(40, 20)).toBe(3355032887n);
  expect(wordAt(40, 1_000_000_000n, 20)).toBe('1111001100111001100111100001011001000010');
});

test.each(plain.upTo(9))('counts under every prefix and suffix at length %i', (n) => {
  const normal = plain.normalWords(n);
  const tally = (words) => plain.upTo(n, 0).map((d) => BigInt(words.filter((word) => plain.ones(word) === d).length));
  for (const part of plain.upTo(n).flatMap(plain.allWords)) {
    expect(countStartingWith(n, part).join()).toBe(tally(normal.filter((word) => word.startsWith(part))).join());
    const endingIn = plain.upTo(n, 0).map((d) => countEndingIn(n, d, part));
    expect(endingIn.join()).toBe(tally(normal.filter((word) => word.endsWith(part))).join());
  }
});

test('both kernels hold at the full width of 64', () => {
  for (const d of [0, 1, 2, 3, 4, 60, 61, 62, 63, 64]) {
    let count = 0;
    visitWords(64, { d }, () => count++);
    expect(countEndingIn(64, d, '')).toBe(BigInt(count));
  }
  // After 32 1s any ending will do.
  expect(countStartingWith(64, '1'.repeat(32))).toEqual(plain.upTo(64, 0).map((d) => binomial(32, d - 32)));
});

test('parts add up to the whole', () => {
  expect(splitByPrefix(38).length).toBeGreaterThan(4);
  expect(sum(splitByPrefix(38).flatMap((prefix) => countStartingWith(38, prefix)))).toBe(TOTALS.get(38));
  for (const [d, count] of BY_WEIGHT.get(30).entries()) {
    expect(sum(splitBySuffix(30, d, 50).map((suffix) => countEndingIn(30, d, suffix)))).toBe(count);
  }
});

test.each(plain.upTo(16))('rank and at agree with the listing of length %i', (n) => {
  for (const d of plain.upTo(n, 0)) {
    const words = [...listWords(n, { d })];
    const indexes = words.map((_, i) => BigInt(i + 1));
    expect(words.map((word) => rankOf(word))).toEqual(indexes);
    expect(indexes.map((index) => wordAt(n, index, d))).toEqual(words);
    expect(indexes.map((index) => colexWordAt(n, d, index - 1n))).toEqual([...listWords(n, { d, order: 'colex' })]);
  }
  const all = [...listWords(n)];
  expect(all.map((_, i) => wordAt(n, i + 1))).toEqual(all);
});

test('rank and at undo each other, and the next word has the next rank', () => {
  const lopsided = fc.tuple(fc.integer({ min: 50, max: 64 }), fc.constantFrom(3, 7, -3, -6));
  const anySize = fc.oneof(
    sizes(17, 36),
    lopsided.map(([n, d]) => [n, d < 0 ? n + d : d]),
  );
  fc.assert(
    fc.property(anySize, randoms, ([n, d], random) => {
      const word = randomWord(n, d, random);
      const index = rankOf(word);
      expect(wordAt(n, index, d)).toBe(word);
      const [, next] = take(listWords(n, { d, from: word }), 2);
      expect(next ? rankOf(next) - 1n : countWords(n, d)).toBe(index);
    }),
  );
});

test.each([
  [8, {}],
  [10, { d: 4 }],
  [10, { prefix: '110' }],
  [12, { d: 5, prefix: '101' }],
])('random words of length %i with %j are uniform', (n, filter) => {
  const random = seededRandom('uniformity');
  const draws = new Map(Array.from(listWords(n, filter), (word) => [word, 0]));
  const cells = draws.size;
  const each = 400;
  for (let i = 0; i < cells * each; i++) {
    const word = randomWord(n, filter, random);
    draws.set(word, draws.get(word) + 1);
  }
  const chiSquared = [...draws.values()].reduce((total, seen) => total + (seen - each) ** 2 / each, 0);
  expect(Math.abs(chiSquared - (cells - 1))).toBeLessThan(3.5 * Math.sqrt(2 * (cells - 1)));
});

test('a seed gives the word that drawing whole words until one is normal would give', () => {
  fc.assert(
    fc.property(sizes(1, 40), fc.boolean(), fc.string(), ([n, weight], isWeighted, seed) => {
      const d = isWeighted ? weight : undefined;
      const random = seededRandom(seed);
      let word = '01';
      while (!isPrefixNormalQuadratic(word)) word = d ? `1${anyWord(n - 1, d - 1, random)}` : anyWord(n, d, random);
      expect(randomWord(n, d, seededRandom(seed))).toBe(word);
    }),
  );
});

test('words too rare to hit by chance are drawn by their index, or refused', () => {
  let state = 1;
  const cheapRandom = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  const word = randomWord(64, { prefix: '100000' }, cheapRandom);
  expect([word.length, word.slice(0, 6), plain.isNormal(word)]).toEqual([64, '100000', true]);
  expect(() => randomWord(256, { prefix: '10' }, () => 0)).toThrow('too rare to draw');
  const random = seededRandom('below');
  expect(new Set(plain.upTo(60).map(() => randomBelow(5n, random)))).toEqual(new Set([0n, 1n, 2n, 3n, 4n]));
});
