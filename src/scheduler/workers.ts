import { type Log, Outage } from '../ops/log.js';
import type { PartQueue } from './queue.js';
import type { Call, Outcome, RemoteRunner } from './runner.js';

const LOOK_EVERY_MS = 1000;
/** A part that a live worker holds for this long, or whose result was lost, is run here after all. */
const PATIENCE_MS = 30_000;

/** Sends parts to `pnw worker` processes, and keeps track of how many are alive. */
export class Workers implements RemoteRunner {
  private queue?: Promise<PartQueue>;
  private workerThreads = 0;
  private timer?: NodeJS.Timeout;
  private closed = false;
  private readonly noWorkers: Outage;

  constructor(
    private readonly url: string,
    log: Log,
  ) {
    this.noWorkers = new Outage(
      log,
      'No worker is alive: long jobs run on local threads',
      'Workers are taking long jobs',
    );
  }

  async threads(): Promise<number> {
    await this.open();
    return this.workerThreads;
  }

  async send(call: Call, signal: AbortSignal): Promise<Outcome | undefined> {
    const queue = await this.open();
    return this.workerThreads > 0 && !signal.aborted ? queue.send(call, signal, PATIENCE_MS) : undefined;
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    await (await this.queue)?.close();
  }

  /** BullMQ is slow to load, so it waits for the first long job. */
  private open(): Promise<PartQueue> {
    this.queue ??= import('./queue.js').then(async ({ PartQueue }) => {
      const queue = new PartQueue(this.url);
      await this.watch(queue);
      return queue;
    });
    return this.queue;
  }

  private async watch(queue: PartQueue): Promise<void> {
    let cause: unknown = 'no heartbeat in Redis';
    this.workerThreads = await queue.liveThreads().catch((error) => {
      cause = error;
      return 0;
    });
    if (this.closed) return;
    if (this.workerThreads > 0) this.noWorkers.end();
    else {
      this.noWorkers.begin(cause);
      queue.giveUpAll();
    }
    this.timer = setTimeout(() => void this.watch(queue), LOOK_EVERY_MS).unref();
  }
}
