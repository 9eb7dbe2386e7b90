import { instantiate, type Kernel } from '../kernels.js';
import { assertSize } from '../words/word.js';
import { type Order, weightsInOrder } from './listing.js';

const DIGIT_ZERO = '0'.charCodeAt(0);

interface ListerKernel extends Kernel {
  text: { value: number };
  start(n: number, d: number, colex: boolean, zeroByte: number): void;
  fill(): number;
}

/** The lines of `listWords` as bytes, with no string made per word. A chunk is whole lines, until the next is made. */
export function* listBytes(
  n: number,
  d: number | undefined,
  order: Order,
  zeroByte = DIGIT_ZERO,
): Generator<Uint8Array, void> {
  assertSize(n, d);
  const kernel = instantiate<ListerKernel>('lister');
  for (const weight of weightsInOrder(n, d, order)) {
    kernel.start(n, weight, order === 'colex', zeroByte);
    for (let size = kernel.fill(); size > 0; size = kernel.fill()) {
      yield new Uint8Array(kernel.memory.buffer, kernel.text.value, size);
    }
  }
}
