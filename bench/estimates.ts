// The margin and the time of estimated counts at the longest length, in the library, which uses one core.
import { estimateCount, type Filter } from '../src/engine/index.js';
import { seededRandom } from '../src/engine/listing/seeded-random.js';
import { printHeading, printRow } from './measure.js';

const FILTERS: Filter[] = [
  {},
  { d: 20 },
  { d: 128 },
  { d: 230 },
  { prefix: '10' },
  { prefix: '1100000' },
  { prefix: '110', d: 60 },
  { prefix: '110', d: 160 },
  { prefix: '111000', d: 110 },
  { prefix: '1101001000', d: 95 },
  { prefix: '1111100000000', d: 92 },
  { palindromes: true },
  { palindromes: true, prefix: '110', d: 120 },
];

export function measureEstimates(): void {
  printHeading('`estimateCount` at n = 256', 'Size', 'Margin', 'Processor time');
  for (const filter of FILTERS) {
    const before = process.cpuUsage();
    const { size, margin } = estimateCount(256, filter, seededRandom('benchmark'));
    const seconds = process.cpuUsage(before).user / 1e6;
    const name = Object.entries(filter)
      .map(([option, value]) => `${option}:${value}`)
      .join(' ');
    printRow(
      name ? `\`${name}\`` : 'all words',
      size.toPrecision(3),
      `${((100 * margin) / size).toFixed(1)}%`,
      `${seconds.toFixed(1)} s`,
    );
  }
}
