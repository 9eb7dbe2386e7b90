import type { Piscina } from 'piscina';
import type { Log } from '../ops/log.js';
import { ADDRESS_SPACE_CURE, isOutOfAddressSpace, memoryInUse } from '../ops/machine.js';
import { type MemoryMarks, MIB, type Sizing } from '../ops/sizing.js';
import { UserError } from '../text/errors.js';
import { MemoryGuard, OutOfMemory } from './memory-guard.js';
import { stoppable } from './request.js';
import type { Call, Lane, LocalRunner, Outcome } from './runner.js';

/** No quick task fills more, and many must not add up to more. */
const QUICK_TABLE_BYTES = 4 * MIB;
/** An idle thread ends after this long, which frees the large tables that long tasks build. */
const IDLE_MS = 60_000;

/** By default each thread's garbage may grow to 48 MiB between collections, and hold on to megabytes of pixels. */
const YOUNG_GENERATION_MB = 3;

type PoolName = 'quick' | 'long';

/** Runs tasks by name, on this thread or as the entry point of another. */
export interface TaskHost {
  perform(call: Call): Promise<Outcome>;
  /** The path of a module whose default export is `perform`. */
  threadEntry(): string;
}

/** What a thread is told when it starts. */
export interface ThreadData {
  warm: boolean;
  tableBytes: number;
  marks: MemoryMarks;
}

export interface ThreadOptions {
  sizing: Sizing;
  /** A terminal has one user, who should not wait for a thread to start for a short task. */
  interactive: boolean;
}

/**
 * Makes long work give way to quick work, and both to the event loop: a thread idles until that hands it its next task.
 * Only Linux has a niceness for each thread. macOS would slow the whole process, and Windows reads a high number as a
 * high priority.
 */
export function nicenessOf(pool: PoolName, platform: NodeJS.Platform): number {
  return platform === 'linux' ? { quick: 5, long: 19 }[pool] : 0;
}

export class Threads implements LocalRunner {
  readonly sizes: LocalRunner['sizes'];
  private readonly memory: MemoryGuard;
  readonly started: Record<PoolName, number> = { quick: 0, long: 0 };
  readonly unfinished: Record<PoolName, number> = { quick: 0, long: 0 };
  private readonly pools: Partial<Record<PoolName, Promise<Piscina>>> = {};
  /** The pool of long threads, and earlier ones that still have tasks, with the number of those. */
  private readonly tasksOn = new Map<Promise<Piscina>, number>();
  private usedBeforePool = 0;

  constructor(
    private readonly host: TaskHost,
    private readonly options: ThreadOptions,
    private readonly log: Log,
  ) {
    const { sizing, interactive } = options;
    this.sizes = { quick: sizing.quickThreads.most, long: sizing.longThreads, spare: sizing.spareThreads };
    // A terminal's one user may have all that there is.
    this.memory = new MemoryGuard(interactive ? { tightBytes: Infinity, fullBytes: Infinity } : sizing, log);
  }

  async run(lane: Lane, call: Call, signal: AbortSignal): Promise<Outcome> {
    signal.throwIfAborted();
    const isShort = lane === 'quick' || lane === 'medium';
    if (lane === 'inline' || (isShort && this.options.interactive)) return this.host.perform(call);
    const name = lane === 'quick' ? 'quick' : 'long';
    this.started[name]++;
    this.unfinished[name]++;
    try {
      return await (name === 'quick' ? this.runOn(this.pool(name), call, signal) : this.runLong(call, signal));
    } finally {
      this.unfinished[name]--;
    }
  }

  /** Where there is none, the long threads end as soon as they can, which may make some. */
  hasRoomFor(bytes: number): boolean {
    if (this.memory.hasRoomFor(bytes)) return true;
    const pool = this.pools.long;
    delete this.pools.long;
    if (pool) void this.endIfRetired(pool);
    return false;
  }

  /** Starts the quick threads ahead of the first request. */
  async warmUp(): Promise<void> {
    await this.pool('quick');
  }

  async close(): Promise<void> {
    await Promise.all([this.pools.quick, ...this.tasksOn.keys()].map(async (pool) => (await pool)?.destroy()));
  }

  private async runOn(pool: Promise<Piscina>, call: Call, signal: AbortSignal): Promise<Outcome> {
    try {
      // Aborting a running task ends its thread, and the pool starts another.
      return await (await pool).run(call, { signal });
    } catch (cause) {
      signal.throwIfAborted();
      this.log.error({ task: call.name, cause, stack: cause }, 'A task failed on its thread');
      throw new UserError(
        isOutOfAddressSpace(cause)
          ? ADDRESS_SPACE_CURE
          : 'The thread that was working on this failed. Please ask again.',
      );
    }
  }

  /** Only the end of a thread gives back what its kernels took, so the long threads are replaced when memory is tight. */
  private async runLong(call: Call, parent: AbortSignal): Promise<Outcome> {
    if (!this.pools.long) this.usedBeforePool = memoryInUse();
    const pool = this.pool('long');
    this.tasksOn.set(pool, (this.tasksOn.get(pool) ?? 0) + 1);
    try {
      return await stoppable(parent, (signal, stop) => this.runOn(pool, call, signal).finally(this.memory.watch(stop)));
    } catch (error) {
      if (error instanceof OutOfMemory && this.pools.long === pool) delete this.pools.long;
      throw error;
    } finally {
      this.tasksOn.set(pool, (this.tasksOn.get(pool) ?? 1) - 1);
      if (this.pools.long === pool && this.memory.isTightSince(this.usedBeforePool)) delete this.pools.long;
      // The next task waits for this, and so finds the memory free.
      await this.endIfRetired(pool);
    }
  }

  private async endIfRetired(pool: Promise<Piscina>): Promise<void> {
    if (this.pools.long === pool || this.tasksOn.get(pool) !== 0) return;
    this.tasksOn.delete(pool);
    await (await pool).destroy();
  }

  private pool(name: PoolName): Promise<Piscina> {
    this.pools[name] ??= import('piscina').then(({ Piscina }) => {
      const quick = name === 'quick';
      const { quickThreads, longThreads, spareThreads, tableBytes, tightBytes, fullBytes } = this.options.sizing;
      const marks = { tightBytes, fullBytes };
      const pool = new Piscina({
        filename: this.host.threadEntry(),
        workerData: {
          warm: quick,
          tableBytes: quick ? QUICK_TABLE_BYTES : tableBytes,
          marks,
        } satisfies ThreadData,
        minThreads: quick ? quickThreads.warm : 0,
        maxThreads: quick ? quickThreads.most : longThreads + spareThreads,
        resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
        stricterFIFO: true,
        idleTimeout: IDLE_MS,
        niceIncrement: this.options.interactive ? 0 : nicenessOf(name, process.platform),
        // Native memory, a picture's above all, is freed only when a thread's event loop turns.
        atomics: 'disabled',
        recordTiming: false,
      });
      return pool.on('error', (cause) => this.log.error({ cause }, 'An idle thread failed'));
    });
    return this.pools[name];
  }
}
