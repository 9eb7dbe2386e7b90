import { expect, test } from 'vitest';
import { classSize } from '../../src/engine/classes/classes.js';
import { estimateClassSize, sampleClass } from '../../src/engine/classes/estimate.js';
import { ClassSearch } from '../../src/engine/classes/search.js';
import { anyWord } from '../../src/engine/listing/random.js';
import { estimateFrom, SAMPLES } from '../../src/engine/sampling.js';
import { prefixNormalForm } from '../../src/engine/words/forms.js';
import * as plain from '../support/definition.js';

/** Park and Miller's generator, which is quick enough for the millions of draws here. */
function seeded(seed) {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

test('a sample that thins nothing gives the size and the work exactly', () => {
  for (const n of plain.upTo(11)) {
    for (const [form, members] of plain.classes(n)) {
      const { steps } = new ClassSearch(form).slice({ maxSteps: Infinity });
      expect(sampleClass(form, seeded(n))).toEqual({ size: members.length, steps });
    }
  }
  expect(estimateClassSize('01011')).toEqual({ size: 4, margin: 0 });
});

test.each([
  [14, 135_064],
  [18, 5_748_278],
  [22, 255_542_140],
])('the estimate for 1110(10)^%i is within its margin of %i, and that is under 3 percent', (power, known) => {
  const { size, margin } = estimateClassSize(`1110${'10'.repeat(power)}`, seeded(power));
  expect(Math.abs(size - known)).toBeLessThanOrEqual(margin);
  expect(margin / known).toBeLessThan(0.03);
});

test('the margin holds the true size 95 times in 100, and is not needlessly wide', () => {
  const random = seeded(1);
  const errors = [];
  while (errors.length < 200) {
    const form = prefixNormalForm(anyWord(38, undefined, random));
    const known = Number(classSize(form));
    // Narrow samples of these classes are thinned as hard as full samples of large ones.
    if (known / new ClassSearch(form).shifts < 200) continue;
    const { size, margin } = estimateFrom(Array.from({ length: SAMPLES }, () => sampleClass(form, random, 12).size));
    errors.push((size - known) / margin);
  }
  const shareWithin = (margins) => errors.filter((error) => Math.abs(error) <= margins).length / errors.length;
  expect(shareWithin(1)).toBeGreaterThanOrEqual(0.95);
  expect(shareWithin(0.5)).toBeLessThan(0.9);
});

test('a word that is too long or not binary is refused', () => {
  expect(() => estimateClassSize('1'.repeat(65))).toThrow('from 1 to 64');
  expect(() => estimateClassSize('102')).toThrow('position 3');
});
