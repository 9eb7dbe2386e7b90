import { UserError } from '../text/errors.js';
import { FairQueue } from './fair-queue.js';
import type { RequestContext } from './request.js';
import type { Call, Lane, LocalRunner, Outcome, RemoteRunner } from './runner.js';

const MOST_QUICK_WAITING = 1000;
/** In members for each quick thread. The line counts as cleared at half of this. */
const LONG_LINE = 30;
/** A burst, such as a class that asks all at once, has this long to clear. */
const BURST_MS = 2000;

/** Decides when and where each task runs. It knows members and lanes, and nothing of what a task does. */
export class Scheduler {
  private readonly quick: FairQueue;
  private readonly long: FairQueue;
  private readonly remote: FairQueue;
  private workerThreads = 0;
  private lineShortAt = -Infinity;

  constructor(
    private readonly local: LocalRunner,
    private readonly workers?: RemoteRunner,
  ) {
    const { quick, long, spare } = local.sizes;
    // So that one member cannot hold several quick threads.
    this.quick = new FairQueue(() => ({ threads: quick, spare: 0, perMember: 1 }));
    this.long = new FairQueue(() => ({ threads: long, spare, perMember: long }));
    // A part in reserve for each worker thread hides the trip through Redis. The rest wait here, where turns are fair.
    this.remote = new FairQueue(() => ({
      threads: 2 * Math.max(1, this.workerThreads),
      spare: 0,
      perMember: Infinity,
    }));
  }

  /** Tasks that wait for their turn on this process's threads. */
  get waiting(): { quick: number; long: number } {
    return { quick: this.quick.waiting, long: this.long.waiting };
  }

  /** Whether quick work comes faster than it is done. A longer line would then only make everyone wait longer. */
  get isBehind(): boolean {
    const isLong = this.quick.members >= LONG_LINE * this.local.sizes.quick;
    return isLong && performance.now() - this.lineShortAt > BURST_MS;
  }

  hasRoomFor(bytes: number): boolean {
    return this.local.hasRoomFor?.(bytes) ?? true;
  }

  /** How many parts can run at once. */
  async width(): Promise<number> {
    this.workerThreads = (await this.workers?.threads()) ?? 0;
    return this.workerThreads || this.local.sizes.long;
  }

  /** Rejects with the reason of the request's signal when that aborts. */
  async run(request: RequestContext, lane: Lane, call: Call): Promise<Outcome> {
    const { signal } = request;
    signal.throwIfAborted();
    if (lane === 'inline') return this.local.run(lane, call, signal);
    if (lane === 'quick') return this.runQuick(request, call);
    if (lane !== 'medium') request.claimLong();
    const delivered = lane === 'part' ? await this.runOnWorker(request, call) : undefined;
    return delivered ?? this.long.run(request.members(), signal, () => this.local.run(lane, call, signal));
  }

  /** Time on quick threads or the event loop takes the same cores, so it costs these members turns among long tasks. */
  charge(members: string[], ms: number): void {
    for (const member of members) this.long.charge(member, ms / members.length);
  }

  async close(): Promise<void> {
    await Promise.all([this.local.close(), this.workers?.close()]);
  }

  private runQuick(request: RequestContext, call: Call): Promise<Outcome> {
    if (2 * this.quick.members <= LONG_LINE * this.local.sizes.quick) this.lineShortAt = performance.now();
    const members = request.members();
    if (members.every((member) => this.quick.isWaiting(member)) && this.quick.waiting >= MOST_QUICK_WAITING) {
      throw new UserError('I have too many requests waiting. Try again in 10 seconds.');
    }
    return this.quick.run(members, request.signal, async () => {
      const startedAt = performance.now();
      try {
        return await this.local.run('quick', call, request.signal);
      } finally {
        this.charge(members, performance.now() - startedAt);
      }
    });
  }

  private async runOnWorker(request: RequestContext, call: Call): Promise<Outcome | undefined> {
    const { workers } = this;
    await this.width();
    request.signal.throwIfAborted();
    if (!workers || this.workerThreads === 0) return undefined;
    const outcome = await this.remote.run(request.members(), request.signal, () => workers.send(call, request.signal));
    request.signal.throwIfAborted();
    return outcome;
  }
}
