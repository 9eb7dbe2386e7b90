import { expect, test } from 'vitest';
import { needsMore, sampleCounts } from '../../src/engine/counting/estimate.js';
import { countWords, estimateCount } from '../../src/engine/index.js';
import { seededRandom } from '../../src/engine/listing/seeded-random.js';
import { binomial } from '../../src/engine/numbers.js';
import { estimateFrom, SAMPLES } from '../../src/engine/sampling.js';
import * as plain from '../support/definition.js';
import { plainListing } from '../support/listings.js';

test.each(plain.upTo(11))('a sample that has room for every beginning is the count, at length %i', (n) => {
  const random = seededRandom('exact');
  const faults = [];
  for (const prefix of ['', '0', '1', '10', '110', '1011', '11010', '1110001'].filter(({ length }) => length <= n)) {
    for (const palindromes of [false, true]) {
      for (const d of [undefined, ...plain.upTo(n, 0)]) {
        const [size] = sampleCounts({ n, d, prefix, palindromes }, 1, 512, random);
        if (size !== plainListing(n, { d, prefix, palindromes }).length) faults.push({ d, prefix, palindromes, size });
      }
    }
  }
  expect(faults).toEqual([]);
});

// Narrow samples spread far more than the product's, which makes this the harder test, and a quick one.
test.each([
  [{ n: 60 }, 13_108_476_421_605_529n],
  [{ n: 100, d: 10 }, 80_348_727_981n],
  [{ n: 80, d: 70 }, 92_567_627_088n],
  [{ n: 64, palindromes: true }, 115_190_735n],
  [{ n: 45, d: 24, prefix: '110' }],
  [{ n: 80, prefix: '1000000' }],
  [{ n: 100, d: 40, prefix: '1111100000000' }, 291_133_902n],
  [{ n: 61, d: 21, prefix: '110', palindromes: true }],
  [{ n: 140, d: 105, prefix: '1'.repeat(70) }, binomial(70, 35)],
])('margins for %j cover the count 19 times in 20', ({ n, ...filter }, known) => {
  const selection = { n, ...filter };
  const count = Number(known ?? countWords(n, filter));
  const random = seededRandom('coverage');
  const estimates = plain.upTo(40).map(() => estimateFrom(sampleCounts(selection, SAMPLES, 128, random)));
  const covered = estimates.filter(({ size, margin }) => Math.abs(size - count) <= margin + count * 1e-12);
  expect(covered.length).toBeGreaterThanOrEqual(38);
  const mean = estimates.reduce((total, { size }) => total + size / 40, 0);
  expect(Math.abs(mean / count - 1)).toBeLessThan(0.02);
});

test.each([
  { prefix: '110', d: 160 },
  { prefix: '1101001000', d: 95 },
])('at the longest length, %j still gets a margin of 5%%', (filter) => {
  const { size, margin } = estimateCount(256, filter, seededRandom('longest'));
  expect(margin / size).toBeLessThanOrEqual(0.05);
});

test('samples are added while the margin is wide, for four rounds at most', () => {
  const rounds = (count, spread) => plain.upTo(count * SAMPLES).map((i) => 1e6 + (i % 2) * spread);
  expect([rounds(1, 1e4), rounds(1, 1e6), rounds(3, 1e8), rounds(4, 1e8)].map(needsMore)).toEqual([
    false,
    true,
    true,
    false,
  ]);
});

test('no words give an estimate of 0, and bad arguments are named', () => {
  expect(estimateCount(200, { prefix: '1011' })).toEqual({ size: 0, margin: 0 });
  expect(() => estimateCount(257)).toThrow('from 1 to 256');
  expect(() => estimateCount(8, { weight: 3 })).toThrow('no option "weight"');
});
