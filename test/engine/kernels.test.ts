import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countStartingWith } from '../../src/engine/counting/halves.js';
import { countEndingIn } from '../../src/engine/counting/subtrees.js';
import { listWords, randomWord, visitWords } from '../../src/engine/index.js';
import { listBytes } from '../../src/engine/listing/bytes.js';
import { take } from '../../src/engine/listing/listing.js';
import * as plain from '../support/definition.js';
import { randoms, sizes } from '../support/generators.js';

const byWeight = (n, words) => plain.upTo(n, 0).map((d) => BigInt(words.filter((w) => plain.ones(w) === d).length));

function extensions(prefix, n) {
  if (!plain.isNormal(prefix)) return [];
  return prefix.length === n ? [prefix] : [...extensions(`${prefix}0`, n), ...extensions(`${prefix}1`, n)];
}

test.each(plain.upTo(10))('first halves count the words of length %i with every prefix', (n) => {
  const normal = plain.normalWords(n);
  for (const prefix of ['', ...plain.upTo(n).flatMap(plain.allWords)]) {
    const expected = byWeight(
      n,
      normal.filter((word) => word.startsWith(prefix)),
    );
    expect(`${prefix}: ${countStartingWith(n, prefix)}`).toBe(`${prefix}: ${expected}`);
  }
});

test('first halves count the last symbols of a word of any length', () => {
  fc.assert(
    fc.property(sizes(11, 64), fc.nat(8), randoms, ([n, d], left, random) => {
      const prefix = randomWord(n, d, random).slice(0, n - left);
      expect(countStartingWith(n, prefix)).toEqual(byWeight(n, extensions(prefix, n)));
    }),
  );
});

test('endings of the full 32 symbols split by their first symbol', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 64 }), randoms, (d, random) => {
      const half = randomWord(64, d, random).slice(0, 32);
      const [zero, one] = [countStartingWith(64, `${half}0`), countStartingWith(64, `${half}1`)];
      expect(countStartingWith(64, half)).toEqual(zero.map((count, i) => count + one[i]));
    }),
  );
  expect(countStartingWith(64, '1'.repeat(32))[48]).toBe(601_080_390n);
});

test('a count of many batches agrees with the count by subtrees', () => {
  expect(countStartingWith(35, '')).toEqual(plain.upTo(35, 0).map((d) => countEndingIn(35, d, '')));
});

const text = (chunks) => Array.from(chunks, (chunk) => Buffer.from(chunk).toString()).join('');
const lines = (words) => `${[...words].join('\n')}\n`;

test.each(['coollex', 'colex'])('the %s lister agrees with the cursor past its ready beginnings', (order) => {
  for (const n of plain.upTo(21, 15)) {
    expect(text(listBytes(n, undefined, order)) === lines(listWords(n, { order })), `length ${n}`).toBe(true);
  }
  fc.assert(
    fc.property(sizes(22, 64), ([n, d]) => {
      const chunks = listBytes(n, d, order);
      const listed = [0, 1].map(() => Buffer.from(chunks.next().value ?? []).toString()).join('');
      return listed === lines(take(listWords(n, { d, order }), Math.max(1, listed.length / (n + 1))));
    }),
    { numRuns: 30, examples: [31, 32, 33, 64].flatMap((n) => [[[n, 3]], [[n, 12]], [[n, n - 2]]]) },
  );
});

test.each(['coollex', 'colex', 'cyclic'])('the %s lister starts from any word', (order) => {
  const start = (n, d, from) => Buffer.from(listBytes(n, d, order, undefined, from).next().value).toString();
  fc.assert(
    fc.property(sizes(17, 64), fc.nat(64), randoms, ([n, d], packed, random) => {
      // A word whose first 1s stand together is a node high in the tree.
      const drawn = randomWord(n, d, random);
      const from = [...drawn.slice(0, packed)].sort().reverse().join('') + drawn.slice(packed);
      const listed = start(n, d, from);
      return listed === lines(take(listWords(n, { d, order, from }), listed.length / (n + 1)));
    }),
    { numRuns: 60 },
  );
  const words = [...listWords(20, { order })].slice(1234);
  let matching = 0;
  visitWords(20, { order, from: words[0] }, (symbols) => {
    if (symbols.join('') === words[matching]) matching++;
    else matching = Number.NaN;
  });
  expect(matching).toBe(words.length);
});
