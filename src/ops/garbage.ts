import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { memoryInUse } from './machine.js';
import { MIB } from './sizing.js';

// V8 sizes each thread's heap as if it had the machine to itself, and lets dead buffers pile up by tens of megabytes.

/** A collection takes tens of milliseconds, so it waits until there may be this much to gain. */
const LEAST_GROWTH = 8 * MIB;
const SMALL_MEMORY = 512 * MIB;

let collect: (() => void) | undefined;
let leastSinceCollection = 0;

/** For all threads. Call it before much is loaded: a heap that has grown stays so. */
export function keepHeapsSmall(memoryBytes: number): void {
  setFlagsFromString('--expose-gc');
  setFlagsFromString('--heap-growing-percent=50');
  if (memoryBytes < SMALL_MEMORY) setFlagsFromString('--semi-space-growth-factor=1');
}

/** Collects this thread's garbage if the process uses more than `bytes`, and more than it lately did. */
export function collectAbove(bytes: number): void {
  const used = memoryInUse();
  leastSinceCollection = Math.min(leastSinceCollection, used);
  if (used <= bytes || used < leastSinceCollection + LEAST_GROWTH) return;
  collect ??= runInNewContext('globalThis.gc');
  collect?.();
  leastSinceCollection = memoryInUse();
}
