import type { Piscina } from 'piscina';
import type { Log } from '../ops/log.js';
import { UserError } from '../text/errors.js';
import type { Call, Lane, LocalRunner, Outcome } from './runner.js';

/** A thread idles while its result waits for a busy event loop, so under load a third one starts. */
const QUICK_THREADS = { warm: 2, most: 3 };
/** An idle thread ends after this long, which frees the large tables that long tasks build. */
const IDLE_MS = 60_000;

/** By default each thread's garbage may grow to 48 MiB between collections. */
const YOUNG_GENERATION_MB = 6;

type PoolName = 'quick' | 'long';

/** Runs tasks by name, on this thread or as the entry point of another. */
export interface TaskHost {
  perform(call: Call): Promise<Outcome>;
  /** The path of a module whose default export is `perform`. */
  threadEntry(): string;
}

export interface ThreadOptions {
  threads: number;
  /** A terminal has one user, who should not wait for a thread to start for a short task. */
  interactive: boolean;
}

/**
 * Makes long work give way to the event loop and the quick threads. Only Linux has a niceness for each thread: macOS
 * would slow the whole process, and Windows reads a high number as a high priority.
 */
export function longNiceness(platform: NodeJS.Platform): number {
  return platform === 'linux' ? 19 : 0;
}

export class Threads implements LocalRunner {
  readonly sizes: Record<PoolName, number>;
  readonly started: Record<PoolName, number> = { quick: 0, long: 0 };
  readonly unfinished: Record<PoolName, number> = { quick: 0, long: 0 };
  private readonly pools: Partial<Record<PoolName, Promise<Piscina>>> = {};

  constructor(
    private readonly host: TaskHost,
    private readonly options: ThreadOptions,
    private readonly log: Log,
  ) {
    this.sizes = { quick: QUICK_THREADS.most, long: options.threads };
  }

  async run(lane: Lane, call: Call, signal: AbortSignal): Promise<Outcome> {
    signal.throwIfAborted();
    const isShort = lane === 'quick' || lane === 'medium';
    if (lane === 'inline' || (isShort && this.options.interactive)) return this.host.perform(call);
    const name = lane === 'quick' ? 'quick' : 'long';
    this.started[name]++;
    this.unfinished[name]++;
    try {
      // Aborting a running task ends its thread, and the pool starts another.
      return await (await this.pool(name)).run(call, { signal });
    } catch (cause) {
      signal.throwIfAborted();
      this.log.error({ task: call.name, cause, stack: cause }, 'A task failed on its thread');
      throw new UserError('The thread that was working on this failed. Please ask again.');
    } finally {
      this.unfinished[name]--;
    }
  }

  /** Starts the quick threads ahead of the first request. */
  async warmUp(): Promise<void> {
    await this.pool('quick');
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.pools).map(async (pool) => (await pool).destroy()));
  }

  private pool(name: PoolName): Promise<Piscina> {
    this.pools[name] ??= import('piscina').then(({ Piscina }) => {
      const quick = name === 'quick';
      const pool = new Piscina({
        filename: this.host.threadEntry(),
        workerData: { warm: quick },
        minThreads: quick ? QUICK_THREADS.warm : 0,
        maxThreads: quick ? QUICK_THREADS.most : 2 * this.options.threads,
        resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
        stricterFIFO: true,
        idleTimeout: IDLE_MS,
        niceIncrement: quick || this.options.interactive ? 0 : longNiceness(process.platform),
        // Native memory, a picture's above all, is freed only when a thread's event loop turns.
        atomics: 'disabled',
        recordTiming: false,
      });
      return pool.on('error', (cause) => this.log.error({ cause }, 'An idle thread failed'));
    });
    return this.pools[name];
  }
}
