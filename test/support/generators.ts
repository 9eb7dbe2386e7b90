import fc from 'fast-check';
import { seededRandom } from '../../src/engine/listing/seeded-random.js';

export const words = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom('0', '1'), minLength, maxLength, size: 'max' });

export const randoms = fc.integer().map((seed) => seededRandom(String(seed)));

export const sizes = (shortest, longest) =>
  fc.integer({ min: shortest, max: longest }).chain((n) => fc.tuple(fc.constant(n), fc.integer({ min: 0, max: n })));
