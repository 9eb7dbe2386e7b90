import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listBytes } from '../../src/engine/bytes.js';
import { bubbleWords, listWords, randomWord, wordsByExtension } from '../../src/engine/index.js';
import { LANGUAGES } from '../../src/engine/languages.js';
import { ORDERS, take } from '../../src/engine/listing.js';
import { stepBetween } from '../../src/engine/steps.js';
import * as plain from '../support/definition.js';
import { randoms, sizes } from '../support/generators.js';
import { LISTINGS } from '../support/reference.js';

const lines = (words) => [...words].map((word) => `${word}\n`).join('');
const text = (chunks) => Array.from(chunks, (chunk) => Buffer.from(chunk).toString()).join('');
const reversed = (word) => [...word].reverse().join('');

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
    for (const listing of [lines(words), text(listBytes(n, d, 'coollex'))]) {
      expect(createHash('sha256').update(listing).digest('hex')).toBe(sha256);
    }
  }
});

test.each(plain.upTo(14))('every generator agrees with the definition at length %i', (n) => {
  const normal = plain.normalWords(n);
  const members = new Set(normal);
  const coolLex = plain.upTo(n, 0).map((d) => [...bubbleWords(n, d, (word) => members.has(word))]);
  const byWeight = (pick) => coolLex.filter((_, d) => pick(d));
  const expected = {
    coollex: coolLex.flat(),
    colex: coolLex.flatMap((words) => words.map(reversed).sort().map(reversed)),
    cyclic: [...byWeight((d) => d % 2), ...byWeight((d) => d % 2 === 0).reverse()].flat(),
  };
  expect([...wordsByExtension(n)]).toEqual(normal);
  expect(expected.coollex.toSorted()).toEqual(normal);
  for (const order of ORDERS) {
    expect([...listWords(n, { order })]).toEqual(expected[order]);
    expect([...listWords(n, { order, backwards: true })]).toEqual(expected[order].toReversed());
    expect(text(listBytes(n, undefined, order))).toBe(lines(expected[order]));
  }
});

test.each(ORDERS)('%s order resumes from every word of length 10, both ways', (order) => {
  const all = [...listWords(10, { order })];
  for (const [i, from] of all.entries()) {
    expect([...listWords(10, { order, from })]).toEqual(all.slice(i));
    expect([...listWords(10, { order, from, backwards: true })]).toEqual(all.slice(0, i + 1).reverse());
  }
});

test('at any size, a walk meets only normal words and retraces its steps', () => {
  fc.assert(
    fc.property(sizes(15, 64), fc.constantFrom(...ORDERS), randoms, ([n, d], order, random) => {
      const there = take(listWords(n, { order, from: randomWord(n, d, random) }), 20);
      expect(there.filter(plain.isNormal)).toEqual([...new Set(there)]);
      const back = take(listWords(n, { order, from: there.at(-1), backwards: true }), there.length);
      expect(back.reverse()).toEqual(there);
    }),
  );
});

test('at any size, the bytes begin as the words do', () => {
  fc.assert(
    fc.property(sizes(15, 64), fc.constantFrom(...ORDERS), ([n, d], order) => {
      const [chunk] = listBytes(n, d, order);
      expect(text([chunk])).toBe(lines(take(listWords(n, { d, order }), 4096)));
    }),
    { examples: [0, 1, 2, 62, 63, 64].map((d) => [[64, d], 'coollex']) },
  );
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
