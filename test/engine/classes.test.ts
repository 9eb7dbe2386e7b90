import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitClass } from '../../src/engine/classes/classes.js';
import { ClassSearch } from '../../src/engine/classes/search.js';
import { classMembers, classSize, listWords, prefixNormalForm } from '../../src/engine/index.js';
import * as plain from '../support/definition.js';
import { words } from '../support/generators.js';
import { LARGEST_CLASS } from '../support/reference.js';

test("the paper's table for n = 5", () => {
  const table = `11111; 11110 01111; 11101 10111; 11100 01110 00111; 11011; 11010 10110 01101 01011; 11001 10011;
    11000 01100 00110 00011; 10101; 10100 01010 00101; 10010 01001; 10001; 10000 01000 00100 00010 00001; 00000`
    .split(';')
    .map((row) => row.trim().split(' '));
  expect([...listWords(5)].sort()).toEqual(table.map(([form]) => form).sort());
  for (const row of table) expect([...classMembers(row[0])].sort()).toEqual(row.toSorted());
});

function documentedKey(word) {
  const positions = [...word].flatMap((symbol, i) => (symbol === '1' ? [i] : []));
  const inner = positions.slice(1, -1).map((position) => position - positions[0]);
  const key = [];
  while (inner.length) key.push(key.length % 2 ? inner.pop() : inner.shift());
  return String.fromCharCode(...key, word.indexOf('1'));
}

test.each(plain.upTo(14))('every class of length %i is the definition, in the documented order', (n) => {
  for (const [form, members] of plain.classes(n)) {
    members.sort((a, b) => (documentedKey(a) < documentedKey(b) ? -1 : 1));
    expect([...classMembers(members.at(-1))]).toEqual(members);
    expect(classSize(form)).toBe(BigInt(members.length));
  }
});

test('A238110 to n = 16, and at n = 32', () => {
  for (const n of plain.upTo(16)) {
    expect(Math.max(...Array.from(listWords(n), (form) => Number(classSize(form))))).toBe(LARGEST_CLASS.get(n));
  }
  expect(classSize(`1110${'10'.repeat(14)}`)).toBe(135064n);
});

test('a class holds its word and the reverse, and no stranger', () => {
  fc.assert(
    fc.property(words(15, 34), (word) => {
      const members = [...classMembers(word)];
      expect(members).toContain(word);
      expect(members).toContain([...word].reverse().join(''));
      expect([...new Set(members.map((member) => prefixNormalForm(member)))]).toEqual([plain.form(word)]);
    }),
  );
});

test('parts, slices and the backward search all give the one order', () => {
  fc.assert(
    fc.property(words(1, 26), fc.integer({ min: 1, max: 30 }), (word, maxSteps) => {
      const form = prefixNormalForm(word);
      const search = new ClassSearch(form);
      const inSlices = (request) => {
        const paths = [];
        for (let from = []; from; ) {
          const slice = search.slice({ ...request, from, maxSteps, collect: true });
          paths.push(...slice.paths);
          from = slice.resume;
        }
        return paths;
      };
      const whole = search.slice({ maxSteps: Infinity, collect: true }).paths;
      expect(splitClass(form, 8).flatMap((root) => inSlices({ root }))).toEqual(whole);
      expect(inSlices({ backwards: true }).reverse()).toEqual(whole);
    }),
  );
});

test('a bad word is refused at the call, before the first member is asked for', () => {
  expect(() => classMembers('102')).toThrow('position 3');
  expect(() => classMembers('1'.repeat(65))).toThrow('from 1 to 64');
});
