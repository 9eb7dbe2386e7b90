import { instantiate, type Kernel } from './kernels.js';
import { positionsOfOnes } from './word.js';

// Span k of a word is the least distance from a 1 to the k-th 1 after it. The normal form has its 1s at the spans.

interface SpansKernel extends Kernel {
  reserve(n: number): number;
  prepare(n: number): number;
  solveBand(band: number, hint: number): number;
}

const BAND = 64;
/** Up to this length, the plain loops finish before the kernel has loaded. */
const LONGEST_PLAIN_WORD = 256;

let kernel: SpansKernel | undefined;

export function plainSpans(word: string, first: number, end: number): number[] {
  const positions = positionsOfOnes(word);
  const spans: number[] = [];
  for (let k = first; k < end; k++) {
    let least = word.length;
    for (let i = 0; i + k < positions.length; i++) least = Math.min(least, positions[i + k] - positions[i]);
    spans.push(least);
  }
  return spans;
}

export function tiledSpans(word: string, first: number, end: number): Int32Array {
  kernel ??= instantiate<SpansKernel>('spans');
  const symbols = kernel.reserve(word.length);
  Buffer.from(kernel.memory.buffer).write(word, symbols, 'latin1');
  const spans = kernel.prepare(word.length);
  let hint = 0;
  for (let band = first - (first % BAND); band < end; band += BAND) hint = kernel.solveBand(band, hint);
  return new Int32Array(kernel.memory.buffer, spans, end).slice(first);
}

/** Spans `first` to `end` − 1, where `end` is at most the word's weight. */
export function leastSpans(word: string, first: number, end: number): number[] | Int32Array {
  return word.length <= LONGEST_PLAIN_WORD ? plainSpans(word, first, end) : tiledSpans(word, first, end);
}
