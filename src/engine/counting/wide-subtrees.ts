import { positionsOfOnes, weightOf } from '../words/word.js';

// The method of ../assembly/subtrees.ts, which explains it, for what that kernel's 64-bit keys cannot hold: longer words,
// and words with a given prefix. A prefix gives each free 1 a lower bound beside its upper one.
//
// z[i] is the number of 0s before 1 number i. With 1s up to number k free, a row holds an upper bound for each of
// z[1..k], then the fixed values z[k+1..2k].

/** Stands for a 1 past the last: far enough away to bind nothing. */
const UNBOUNDED = 4095;
/** The table is emptied when it holds about this many bytes. */
const TABLE_BYTES = 96 * 2 ** 20;
const ENTRY_BYTES = 96;

/** This thread's table. What it remembers is true of every length and weight, but of one prefix only. */
const table = { prefix: '', counts: new Map<string, bigint>(), bytes: 0 };

function remember(key: string, count: bigint): void {
  table.bytes += ENTRY_BYTES + key.length;
  if (table.bytes > TABLE_BYTES) forget(table.prefix);
  table.counts.set(key, count);
}

function forget(prefix: string): void {
  Object.assign(table, { prefix, counts: new Map(), bytes: 0 });
}

/** Lowers each bound to what the later ones imply. The last must also leave every earlier 1 its least value. */
function tighten(row: number[], k: number, least: readonly number[]): void {
  let bound = row[k + 1];
  for (let i = 1; i < k; i++) bound = Math.min(bound, row[k + i] - least[i]);
  for (let i = k; i >= 1; i--) {
    bound = Math.min(bound, row[i], row[2 * i] >> 1);
    row[i] = bound;
  }
}

/** Clips each fixed value to the largest sum of two bounds that it limits. */
function clip(row: number[], k: number): void {
  for (let j = k + 1; j <= 2 * k; j++) {
    let largest = 0;
    for (let i = k; 2 * i >= j && largest < row[j]; i--) largest = Math.max(largest, row[i] + row[j - i]);
    row[j] = Math.min(row[j], largest);
  }
}

/** The number of ways to place 1s number `first` to k. Overwrites the row. */
function size(row: number[], k: number, first: number, least: readonly number[]): bigint {
  if (k < first) return 1n;
  tighten(row, k, least);
  const top = row[k];
  if (top === 0 || k === first) return BigInt(top - least[k] + 1);
  clip(row, k);
  const key = String.fromCharCode.apply(null, row);
  const known = table.counts.get(key);
  if (known !== undefined) return known;

  const child = row.slice(0, 2 * k - 1);
  for (let i = 1; i < k; i++) child[i] = Math.min(row[i], row[i + k] - top);
  let count = size(child, k - 1, first, least);
  row[k]--;
  if (top > least[k]) count += size(row, k, first, least);
  remember(key, count);
  return count;
}

/**
 * Counts the words that share the weight of `word`, its `prefix`, and all but its first `free` symbols. `word` must be
 * the one among them whose 1s stand earliest.
 */
export function countLike(word: string, prefix: string, free: number): bigint {
  if (prefix !== table.prefix) forget(prefix);
  const z = positionsOfOnes(word).map((position, i) => position - i);
  const first = Math.max(1, weightOf(prefix));
  const k = weightOf(word.slice(0, free)) - 1;
  const row = [0];
  for (let i = 1; i <= 2 * k; i++) row.push(i > k || i < first ? (z[i] ?? UNBOUNDED) : free - k - 1);
  for (let j = k + 1; j < z.length; j++) {
    for (let i = 1; i <= k && i + j < z.length; i++) row[i] = Math.min(row[i], z[i + j] - z[j]);
  }
  return size(row, k, first, z);
}
