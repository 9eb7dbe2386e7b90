// Measures what the paper claims of its own algorithms.

import { Cursor } from '../src/engine/cursor.js';
import { Extender } from '../src/engine/extension.js';
import { isPrefixNormalQuadratic, isPrefixNormalTwoPhase } from '../src/engine/index.js';
import { range } from '../src/engine/numbers.js';
import { anyWord } from '../src/engine/random.js';
import { packedWord, symbolsOf } from '../src/engine/word.js';
import { seededRandom } from '../src/puzzles/seeded-random.js';
import { TOTALS } from '../test/support/reference.js';
import { printHeading, printRow } from './measure.js';

/** The mean over half a second of repeats. `job` returns how many items it handled. */
function nanosecondsEach(job: () => number): number {
  const startedAt = performance.now();
  let items = 0;
  while (performance.now() - startedAt < 500) items += job();
  return ((performance.now() - startedAt) * 1e6) / items;
}

function checked(n: number, count: number): number {
  if (BigInt(count) !== TOTALS.get(n)) throw new Error(`A generator gave ${count} words of length ${n}`);
  return count;
}

// As in the paper, the time to write a word out is left out.
function walkByExtension(n: number): number {
  let count = 1;
  for (const extender = new Extender(n); extender.next(); ) count++;
  return checked(n, count);
}

function walkGrayCode(n: number): number {
  let count = n + 1;
  for (const d of range(0, n)) {
    for (const cursor = new Cursor(symbolsOf(packedWord(n, d))).toFirstLeaf(); cursor.nextCoolLex(); ) count++;
  }
  return checked(n, count);
}

export function measureClaims(): void {
  printHeading('n', 'Simple generator, ns a word', 'Gray code, ns a word', 'Ratio');
  for (const n of [16, 20, 24, 28, 32]) {
    const simple = nanosecondsEach(() => walkByExtension(n));
    const gray = nanosecondsEach(() => walkGrayCode(n));
    printRow(n, simple.toFixed(0), gray.toFixed(0), (simple / gray).toFixed(2));
  }

  printHeading('n', 'Two-phase test, ns a symbol', 'Quadratic test, ns a symbol', 'Ratio');
  const random = seededRandom('claims');
  for (const n of [16, 64, 256, 1024]) {
    // Enough words that the rare one which reaches the second phase has its due weight.
    const words = range(1, 10_000).map(() => Buffer.from(anyWord(n, undefined, random)).toString());
    const [twoPhase, quadratic] = [isPrefixNormalTwoPhase, isPrefixNormalQuadratic].map((test) =>
      nanosecondsEach(() => words.map((word) => test(word)).length * n),
    );
    printRow(n, twoPhase.toFixed(1), quadratic.toFixed(1), (quadratic / twoPhase).toFixed(1));
  }
}
