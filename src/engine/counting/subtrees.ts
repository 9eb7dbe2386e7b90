import { instantiate, type Kernel, toBits } from '../kernels.js';
import { earliestPositions } from '../listing/lex-cursor.js';
import { binomial } from '../numbers.js';
import { isPrefixNormalQuadratic } from '../words/membership.js';
import { MAX_KERNEL_LENGTH, packedWord, weightOf, wordWithOnesAt } from '../words/word.js';
import { countLike } from './wide-subtrees.js';

interface SubtreesKernel extends Kernel {
  reserve(bits: number): void;
  countEndingAs(word: bigint, free: number): bigint;
}

/** The table has 2^bits buckets of 64 bytes: 64 KiB to 64 MiB. */
const TABLE_BITS = { fewest: 10, most: 20 };

let kernel: SubtreesKernel | undefined;

/** Grows this thread's table to 2^bits buckets. */
export function reserveTable(bits: number): SubtreesKernel {
  kernel ??= instantiate<SubtreesKernel>('subtrees');
  kernel.reserve(bits);
  return kernel;
}

/** The first word in co-lex order with this suffix and prefix. If it is not prefix normal, no such word is. */
function firstEndingIn(n: number, d: number, suffix: string, prefix: string): string | undefined {
  const free = n - suffix.length;
  const ones = d - weightOf(suffix);
  if (ones < 0 || ones > free) return undefined;
  const positions = prefix ? earliestPositions(free, ones, prefix.slice(0, free)) : undefined;
  const word = (positions ? wordWithOnesAt(positions, free) : packedWord(free, ones)) + suffix;
  return word.startsWith(prefix) && isPrefixNormalQuadratic(word) ? word : undefined;
}

/** The number of prefix normal words of length n and weight d that end in `suffix` and begin with `prefix`. */
export function countEndingIn(n: number, d: number, suffix: string, prefix = ''): bigint {
  const first = firstEndingIn(n, d, suffix, prefix);
  if (first === undefined) return 0n;
  if (prefix || n > MAX_KERNEL_LENGTH) return countLike(first, prefix, n - suffix.length);
  // The states number about the square root of the words.
  const bits = Math.ceil(Math.log2(Number(binomial(n, d))) / 2) - 1;
  const table = reserveTable(Math.min(TABLE_BITS.most, Math.max(TABLE_BITS.fewest, bits)));
  return table.countEndingAs(toBits(first), n - suffix.length);
}

/** Suffixes, in co-lex order, that cut the words of (n,d) into at least about `parts` stretches of like size. */
export function splitBySuffix(n: number, d: number, parts: number, prefix = ''): string[] {
  const candidates = (suffix: string): bigint =>
    binomial(n - prefix.length - suffix.length, d - weightOf(prefix) - weightOf(suffix));
  const largest = candidates('') / BigInt(parts) + 1n;
  const split = (suffix: string): string[] => {
    if (firstEndingIn(n, d, suffix, prefix) === undefined) return [];
    if (candidates(suffix) <= largest) return [suffix];
    return [...split(`0${suffix}`), ...split(`1${suffix}`)];
  };
  return split('');
}

/** Keeps this thread's table within so many bytes. A smaller one only costs time. */
export function limitTable(bytes: number): void {
  TABLE_BITS.most = Math.min(TABLE_BITS.most, Math.floor(Math.log2(bytes / 64)));
}
