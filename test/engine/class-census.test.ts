import { expect, test } from 'vitest';
import { classCensus, classEntries, joinCensuses, listClasses } from '../../src/engine/classes/census.js';
import { classSize } from '../../src/engine/classes/classes.js';
import * as plain from '../support/definition.js';
import { LARGEST_CLASS, TOTALS } from '../support/reference.js';

const byWeights = (n) => joinCensuses(plain.upTo(n, 0).map((d) => classCensus(n, d)));

test.each(plain.upTo(13))('the classes of length %i are those of the definition', (n) => {
  const classes = [...plain.classes(n)].map(([form, { length }]) => ({ form, size: length }));
  classes.sort((a, b) => (a.form < b.form ? -1 : 1));
  expect([...listClasses(n)]).toEqual(classes.map(({ form, size }) => ({ form, size: BigInt(size) })));

  const sizes = [...new Set(classes.map(({ size }) => size))].sort((a, b) => a - b);
  const census = {
    bySize: sizes.map((size) => [size, classes.filter((each) => each.size === size).length]),
    largest: classes.find(({ size }) => size === sizes.at(-1)),
    criticalPrefixTotal: classes.reduce((sum, { form, size }) => sum + size * form.match(/^1*0*/)[0].length, 0),
  };
  expect(classCensus(n)).toEqual(census);
  expect(byWeights(n)).toEqual(census);
});

test('the census gives A238110 and A194850 to n = 22', () => {
  for (const n of plain.upTo(22)) {
    const { bySize, largest } = n % 2 ? classCensus(n) : byWeights(n);
    expect(largest.size).toBe(LARGEST_CLASS.get(n));
    expect(BigInt(bySize.reduce((sum, [, classes]) => sum + classes, 0))).toBe(TOTALS.get(n));
    expect(bySize.reduce((sum, [size, classes]) => sum + size * classes, 0)).toBe(2 ** n);
  }
});

test('at the longest length, the census and the search agree', () => {
  const entries = [...classEntries(26, 6)];
  expect(entries.reduce((sum, [, size]) => sum + size, 0)).toBe(230_230);
  const sampled = entries.filter((_, i) => i % 20 === 0);
  expect(sampled.map(([bits]) => Number(classSize(bits.toString(2))))).toEqual(sampled.map(([, size]) => size));
});

test.each([0, 27, 2.5])('the length %j is refused', (n) => {
  expect(() => listClasses(n)).toThrow(/whole number from 1 to 26/);
});
