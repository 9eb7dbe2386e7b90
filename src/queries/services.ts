import type { Log } from '../ops/log.js';
import type { Settings } from '../ops/settings.js';
import { QueueRunner } from '../scheduler/queue-runner.js';
import type { Runner } from '../scheduler/runner.js';
import { Flights } from '../scheduler/single-flight.js';
import { Threads } from '../scheduler/threads.js';
import { Store } from '../store/store.js';
import type { Work } from './context.js';

/** What a process keeps from one request to the next. */
export class Services {
  readonly store: Store;
  readonly threads: Threads;
  readonly runner: Runner;
  private readonly flights = new Flights();

  constructor(
    readonly settings: Settings,
    readonly log: Log,
    interactive: boolean,
  ) {
    this.store = new Store(settings, log);
    this.threads = new Threads({ threads: settings.threads, interactive }, log);
    const { queue, redisUrl } = settings;
    this.runner = queue === 'bullmq' && redisUrl ? new QueueRunner(redisUrl, this.threads, log) : this.threads;
  }

  work(signal: AbortSignal, own: Partial<Pick<Work, 'budgetSeconds' | 'report' | 'claimLong'>> = {}): Work {
    const { runner, flights } = this;
    return {
      runner,
      flights,
      cache: this.store.cache,
      signal,
      budgetSeconds: Infinity,
      report() {},
      claimLong() {},
      ...own,
    };
  }

  async close(): Promise<void> {
    await Promise.all([this.runner.close(), this.store.close()]);
  }
}
