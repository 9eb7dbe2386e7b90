import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { hasAddressSpaceLimit, memoryInUse } from './machine.js';
import { type MemoryMarks, MIB } from './sizing.js';

// V8 sizes each thread's heap as if it had the machine to itself, and lets dead buffers pile up by tens of megabytes.

/** A collection takes tens of milliseconds, so it waits until there may be this much to gain. */
const LEAST_GROWTH = 8 * MIB;
/** With more than this free, a thread rests between these collections, each of which also costs it compiled code. */
const LITTLE_FREE = 64 * MIB;
const REST_MS = 3000;
const AGAIN_WHEN_FULL_MS = 100;
const SMALL_MEMORY = 512 * MIB;
const KEEP_PICTURE_PAGES_MS = 10_000;
/** glibc keeps what is freed of blocks up to 32 MiB, unless it is told a size from which to give them back. */
const ALLOCATOR_SETTING = { MALLOC_MMAP_THRESHOLD_: '131072' };

let collect: (() => void) | undefined;
let leastSinceCollection = 0;
let collectedAt = -Infinity;

/** For all threads. Call it before much is loaded: a heap that has grown stays so. */
export function tuneMemory(memoryBytes: number): void {
  setFlagsFromString('--expose-gc');
  setFlagsFromString('--heap-growing-percent=50');
  if (memoryBytes < SMALL_MEMORY) setFlagsFromString('--semi-space-growth-factor=1');
  // resvg's allocator gives a picture's pages back within milliseconds, and taking them again adds half to the drawing.
  if (memoryBytes > SMALL_MEMORY) process.env.MIMALLOC_PURGE_DELAY ??= String(KEEP_PICTURE_PAGES_MS);
  // 256 MiB. Each kernel would reserve 4 GiB of addresses, and leave none for the next thread.
  if (hasAddressSpaceLimit()) setFlagsFromString('--wasm-max-mem-pages=4096');
}

/** The setting slows drawing, so it is only for a small machine. The allocator never sees one that `.env` makes. */
export function lacksAllocatorSetting(memoryBytes: number, envAtStart: NodeJS.ProcessEnv): boolean {
  return process.platform === 'linux' && memoryBytes <= SMALL_MEMORY && !envAtStart.MALLOC_MMAP_THRESHOLD_;
}

/**
 * The allocator reads its setting only at start, so the process replaces itself, keeping its id. Returns where it
 * cannot: before Node 22.15, or with a channel to a parent, which would be lost.
 */
export function restartWithAllocatorSetting(env: NodeJS.ProcessEnv): void {
  const { execve } = process as { execve?(file: string, args: string[], env: NodeJS.ProcessEnv): never };
  // The loader may strip the setting from a privileged Node, which would then restart for ever.
  if (process.send || env.PNW_RESTARTED) return;
  const args = [process.argv0, ...process.execArgv, ...process.argv.slice(1)];
  execve?.(process.execPath, args, { ...env, ...ALLOCATOR_SETTING, PNW_RESTARTED: 'yes' });
}

/** Collects this thread's garbage where memory is tight and that may gain something. `wanted` bytes are about to be taken. */
export function collectIfTight({ tightBytes, fullBytes }: MemoryMarks, wanted = 0): void {
  const used = memoryInUse();
  leastSinceCollection = Math.min(leastSinceCollection, used);
  const [now, free] = [performance.now(), fullBytes - used - wanted];
  const hasGrown = used > tightBytes && used >= leastSinceCollection + LEAST_GROWTH;
  const isDue = hasGrown && (free < LITTLE_FREE || now - collectedAt > REST_MS);
  // What a stopped request held turns into garbage with no growth to show it.
  if (!isDue && !(free < 0 && now - collectedAt > AGAIN_WHEN_FULL_MS)) return;
  collect ??= runInNewContext('globalThis.gc');
  collect?.();
  [leastSinceCollection, collectedAt] = [memoryInUse(), performance.now()];
}
