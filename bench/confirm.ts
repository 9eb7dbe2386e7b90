// Counts each length from FIRST to LAST by two unrelated methods, and compares them weight by weight and with OEIS.
// Usage: npm run confirm -- FIRST LAST
import { availableParallelism } from 'node:os';
import { isMainThread } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { addByWeight, splitByPrefix } from '../src/engine/counting/counting.js';
import { countStartingWith } from '../src/engine/counting/halves.js';
import { countEndingIn, reserveTable } from '../src/engine/counting/subtrees.js';
import { range, sum } from '../src/engine/numbers.js';
import { TOTALS } from '../test/support/reference.js';

/** 512 MiB a thread: past n = 48 the product's 64 MiB table forgets too much. */
const TABLE_BITS = 23;

export function byHalves({ n, prefix }: { n: number; prefix: string }): bigint[] {
  return countStartingWith(n, prefix);
}

/** One weight at every length, since a length's subtrees are also those of the next. */
export function bySubtrees({ lengths, d }: { lengths: number[]; d: number }): bigint[] {
  reserveTable(TABLE_BITS);
  return lengths.map((n) => countEndingIn(n, d, ''));
}

async function confirm(first: number, last: number): Promise<void> {
  if (!(first >= 1 && first <= last && last <= 64)) throw new Error('Usage: npm run confirm -- FIRST LAST (1 to 64)');
  const pool = new Piscina({ filename: import.meta.url, maxThreads: availableParallelism() });
  const lengths = range(first, last);
  const subtrees = await Promise.all(range(0, last).map((d) => pool.run({ lengths, d }, { name: 'bySubtrees' })));
  for (const [i, n] of lengths.entries()) {
    const parts = await Promise.all(splitByPrefix(n).map((prefix) => pool.run({ n, prefix }, { name: 'byHalves' })));
    const counts = addByWeight(n, parts);
    const agree = counts.every((count, d) => count === subtrees[d][i]);
    const published = TOTALS.has(n) ? TOTALS.get(n) === sum(counts) : undefined;
    const oeis = published === undefined ? 'not in OEIS' : published ? 'as in OEIS' : 'NOT AS IN OEIS';
    console.log(`${n}\t${sum(counts)}\t${agree ? 'methods agree' : 'METHODS DIFFER'}\t${oeis}`);
    if (!agree || published === false) process.exitCode = 1;
  }
  await pool.destroy();
}

if (isMainThread) await confirm(Number(process.argv[2]), Number(process.argv[3]));
