import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bubbleWords, listWords, randomWord, visitWords, wordsByExtension } from '../../src/engine/index.js';
import { LANGUAGES } from '../../src/engine/listing/languages.js';
import { ORDERS, take } from '../../src/engine/listing/listing.js';
import { stepBetween } from '../../src/engine/listing/steps.js';
import { listLines } from '../../src/engine/listing/visiting.js';
import { SpanRow } from '../../src/engine/words/span-row.js';
import * as plain from '../support/definition.js';
import { randoms, sizes } from '../support/generators.js';
import { plainListing, text } from '../support/listings.js';
import { BY_WEIGHT, LISTINGS } from '../support/reference.js';

const lines = (words) => `${[...words].join('\n')}\n`;

function visited(n, options, most = Infinity) {
  const words = [];
  visitWords(n, options, (symbols) => words.push(symbols.join('')) < most);
  return words;
}

test("the paper's table for n = 7", () => {
  const table = `0000000 1000000 1010000 1001000 1000100 1000010 1000001 1100000
    1101000 1010100 1100100 1010010 1100010 1010001 1001001 1100001 1110000
    1101100 1110100 1101010 1100110 1110010 1101001 1010101 1100101 1100011 1110001 1111000
    1110110 1111010 1101101 1110101 1101011 1110011 1111001 1111100
    1110111 1111011 1111101 1111110 1111111`;
  expect([...listWords(7)]).toEqual(table.split(/\s+/));
});

test("the listings of the paper's program, as words and as bytes", () => {
  expect(LISTINGS).toHaveLength(85);
  for (const { n, d, count, first, sha256 } of LISTINGS) {
    const words = [...listWords(n, { d })];
    expect([words.length, words[0]]).toEqual([count, first]);
    for (const listing of [lines(words), text(listLines({ n, d, order: 'coollex' }))]) {
      expect(createHash('sha256').update(listing).digest('hex')).toBe(sha256);
    }
  }
});

test.each(plain.upTo(16))('every generator agrees with the definition at length %i', (n) => {
  const members = new Set(plainListing(n));
  const byFramework = plain.upTo(n, 0).flatMap((d) => [...bubbleWords(n, d, (word) => members.has(word))]);
  expect(lines(byFramework)).toBe(lines(members));
  expect(lines(wordsByExtension(n))).toBe(lines(plainListing(n, { order: 'lex' })));
  for (const order of ORDERS) {
    const all = plainListing(n, { order });
    const weights = all.map((word) => plain.ones(word));
    for (const d of [undefined, ...plain.upTo(n, 0)]) {
      const words = all.filter((_, i) => weights[i] === (d ?? weights[i]));
      expect(lines(listWords(n, { d, order }))).toBe(lines(words));
      expect(lines(listWords(n, { d, order, backwards: true }))).toBe(lines(words.toReversed()));
    }
    expect(lines(visited(n, { order }))).toBe(lines(all));
    expect(text(listLines({ n, order }))).toBe(lines(all));
  }
});

test.each(ORDERS)('%s order resumes from every word of length 10, both ways', (order) => {
  const all = plainListing(10, { order });
  for (const [i, from] of all.entries()) {
    expect(lines(listWords(10, { order, from }))).toBe(lines(all.slice(i)));
    expect(lines(listWords(10, { order, from, backwards: true }))).toBe(lines(all.slice(0, i + 1).reverse()));
  }
});

test.each([
  [15, 64, 100],
  [65, 400, 25],
])('at lengths %i to %i, a walk meets only normal words and retraces its steps', (shortest, longest, numRuns) => {
  fc.assert(
    fc.property(sizes(shortest, longest), fc.constantFrom(...ORDERS), randoms, ([n, d], order, random) => {
      const there = take(listWords(n, { order, from: randomWord(n, d, random) }), 20);
      expect(there.filter(plain.isNormal)).toEqual([...new Set(there)]);
      const back = take(listWords(n, { order, from: there.at(-1), backwards: true }), there.length);
      expect(back.reverse()).toEqual(there);
    }),
    { numRuns },
  );
});

test('a long walk is the walk that resumes afresh at each word', () => {
  // Dense words make the generator climb past the part of f that it built at the start.
  const dense = fc.tuple(fc.integer({ min: 65, max: 160 }), fc.integer({ min: 1, max: 40 }));
  fc.assert(
    fc.property(dense, fc.constantFrom(...ORDERS), fc.boolean(), ([n, zeros], order, backwards) => {
      const options = { d: n - zeros, order, backwards };
      const [from] = listWords(n, { d: n - zeros, order: 'lex' });
      const words = visited(n, { ...options, from }, 150);
      const resumed = words.flatMap((word) => take(listWords(n, { ...options, from: word }), 2).slice(1));
      expect(lines(resumed.slice(0, 149))).toBe(lines(words.slice(1)));
    }),
    { numRuns: 25 },
  );
});

test.each([8, 4096])('with a log of %i numbers, the row holds the least spans as 1s are fixed and freed', (limit) => {
  const positions = Int32Array.from(plain.upTo(59, 0), (i) => i + Math.floor((i * i) / 9));
  const n = positions[59] + 2;
  const row = new SpanRow(positions, 60, n, 3, limit);
  const check = (k) => {
    const spans = (i) => [...positions].flatMap((start, j) => (j > k && j + i < 60 ? [positions[j + i] - start] : []));
    expect([...row.least.subarray(1, k + 1)]).toEqual(plain.upTo(k).map((i) => Math.min(n - 1, ...spans(i))));
  };
  for (const k of plain.upTo(60, 4)) {
    row.remove(k);
    check(k);
  }
  for (const k of plain.upTo(60, 4).reverse()) {
    row.add(k);
    check(k - 1);
  }
  for (const k of plain.upTo(60, 4)) {
    row.remove(k);
    check(k);
  }
});

test('the length 65,536 needs no deep stack, even where the tree is 32,767 deep', () => {
  const n = 65_536;
  const zeroAt = [];
  visitWords(n, { d: n - 1 }, (symbols) => zeroAt.push(symbols.indexOf(0)) < 100);
  expect(zeroAt).toEqual(plain.upTo(n / 2 + 99, n / 2));
  let count = 0;
  for (const order of ORDERS) visitWords(n, { d: 2, order }, () => count++);
  expect(count).toBe(ORDERS.length * (n - 1));
  expect(take(listWords(n, { d: 3, order: 'colex' }), 2)).toEqual(['111', '1101'].map((word) => word.padEnd(n, '0')));
});

test('at any size, the visits begin as the words do', () => {
  fc.assert(
    fc.property(sizes(15, 64), fc.constantFrom(...ORDERS), ([n, d], order) => {
      expect(visited(n, { d, order }, 100)).toEqual(take(listWords(n, { d, order }), 100));
    }),
    { numRuns: 30, examples: [0, 1, 2, 62, 63, 64].map((d) => [[64, d], 'coollex']) },
  );
});

test('visitWords reuses one array of 0s and 1s to the end of a listing', () => {
  for (const options of [{}, { from: '0'.repeat(21) }]) {
    const arrays = new Set();
    let ones = 0;
    visitWords(21, options, (symbols) => {
      arrays.add(symbols);
      for (const symbol of symbols) ones += symbol;
    });
    expect([...arrays].map((symbols) => [symbols.constructor, symbols.length])).toEqual([[Uint8Array, 21]]);
    expect(ones).toBe(BY_WEIGHT.get(21).reduce((total, count, d) => total + Number(count) * d, 0));
  }
});

function kindsOfStep(words) {
  const steps = words.slice(1).map((word, i) => stepBetween(words[i], word));
  return new Set(steps.map(({ swaps, flips }) => `${swaps.length} swaps, ${flips.length} flips`));
}

test.each(plain.upTo(16, 2))('neighbours keep the Gray bound at length %i', (n) => {
  const linear = ['1 swaps, 0 flips', '2 swaps, 0 flips', '0 swaps, 1 flips', '1 swaps, 1 flips'];
  expect(linear).toEqual(expect.arrayContaining([...kindsOfStep([...listWords(n)])]));
  const cycle = [...listWords(n, { order: 'cyclic' })];
  const kinds = kindsOfStep([...cycle, cycle[0]]);
  expect([...linear, '0 swaps, 2 flips', '1 swaps, 2 flips']).toEqual(expect.arrayContaining([...kinds]));
  if (n >= 8) expect(kinds).toContain('1 swaps, 2 flips');
});

test('a step names its swaps and flips', () => {
  expect(stepBetween('1100000', '1101000')).toEqual({ swaps: [], flips: [4] });
  expect(stepBetween('1110000', '1101100')).toEqual({ swaps: [[3, 4]], flips: [5] });
});

const rotations = (word) => [...word].map((_, i) => (word + word).slice(i, i + word.length));
const balanced = (word) => (word.includes('10') ? balanced(word.replace('10', '')) : word === '');
const DEFINITIONS = {
  'prefix-normal': plain.isNormal,
  all: () => true,
  necklaces: (word) => word === rotations(word).sort().at(-1),
  lyndon: (word) => DEFINITIONS.necklaces(word) && new Set(rotations(word)).size === word.length,
  dyck: balanced,
};

test.each(Object.keys(LANGUAGES))('the bubble framework gives exactly the language %s', (language) => {
  for (const n of plain.upTo(12)) {
    const generated = plain.upTo(n, 0).flatMap((d) => [...bubbleWords(n, d, LANGUAGES[language])]);
    expect(generated.sort()).toEqual(plain.allWords(n).filter(DEFINITIONS[language]));
  }
});
