import { instantiate, type Kernel, toBits } from '../kernels.js';

interface HalvesKernel extends Kernel {
  countByWeight(n: number, prefix: bigint, prefixLength: number): number;
}

let kernel: HalvesKernel | undefined;

/** Entry d is the number of prefix normal words of length n and weight d that start with `prefix`. */
export function countStartingWith(n: number, prefix: string): bigint[] {
  kernel ??= instantiate<HalvesKernel>('halves');
  const counts = kernel.countByWeight(n, toBits(prefix), prefix.length);
  return [...new BigUint64Array(kernel.memory.buffer, counts, n + 1)];
}
