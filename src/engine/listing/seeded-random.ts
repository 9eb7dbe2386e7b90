import { createHmac } from 'node:crypto';
import type { Random } from './random.js';

/** Numbers that follow from the seed, and that tell nothing of it or of each other. */
export function seededRandom(seed: string): Random {
  let block = Buffer.alloc(0);
  let used = 0;
  let counter = 0;
  return () => {
    if (used === block.length) {
      block = createHmac('sha512', seed).update(String(counter++)).digest();
      used = 0;
    }
    used += 4;
    return block.readUInt32BE(used - 4) / 2 ** 32;
  };
}
