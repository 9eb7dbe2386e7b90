import { randomUUID } from 'node:crypto';
import { type Job, Queue, QueueEvents } from 'bullmq';
import { Redis } from 'ioredis';
import { withDeadline } from '../ops/deadline.js';
import { denialText, isDenial, isReplica, serverNameOf } from '../ops/redis-rules.js';
import type { Call, Outcome } from './runner.js';

/** The version keeps apart releases whose tasks differ. Raise it with any change to a part's arguments or result. */
export const QUEUE_NAME = 'parts-v2';
const QUEUE_PREFIX = 'pnw:queue';
/** BullMQ's check of the version needs INFO, which hosted Redis often forbids. */
export const QUEUE_OPTIONS = { prefix: QUEUE_PREFIX, skipVersionCheck: true };
/** A hash from each worker's id to `threads:time`, the time being Redis's own, at the worker's last heartbeat. */
export const WORKERS_KEY = `${QUEUE_PREFIX}:${QUEUE_NAME}:workers`;
export const HEARTBEAT_MS = 1000;
const SILENCE_MS = 4 * HEARTBEAT_MS;
const CALL_DEADLINE_MS = 2000;

/** A connection that keeps trying. Outages are logged by whoever notices them, once. */
export function connect(url: string): Redis {
  const servername = serverNameOf(url);
  return new Redis(url, {
    ...(servername && { tls: { servername } }),
    maxRetriesPerRequest: null,
    retryStrategy: () => 1000,
    reconnectOnError: isReplica,
    // This check needs INFO too.
    enableReadyCheck: false,
    disconnectTimeout: 0,
  }).on('error', () => {});
}

async function redisTime(redis: Redis): Promise<number> {
  const [seconds, microseconds] = await redis.time();
  return Number(seconds) * 1000 + Math.floor(Number(microseconds) / 1000);
}

export async function sendHeartbeat(redis: Redis, workerId: string, threads: number): Promise<void> {
  await redis.hset(WORKERS_KEY, workerId, `${threads}:${await redisTime(redis)}`);
}

/** The side of the queue that sends parts and waits for their results. */
export class PartQueue {
  private readonly redis: Redis;
  private readonly queue: Queue<Call, Outcome>;
  private readonly events: QueueEvents;
  private readonly waiting = new Map<string, (outcome: Outcome | undefined) => void>();
  /** Set, and never cleared, once Redis has denied a permission that the queue needs. */
  private denial?: Error;

  constructor(url: string) {
    this.redis = connect(url);
    const options = { ...QUEUE_OPTIONS, connection: this.redis };
    this.queue = new Queue(QUEUE_NAME, { ...options, streams: { events: { maxLen: 200 } } });
    this.queue.on('error', (error) => this.noteDenial(error));
    this.events = new QueueEvents(QUEUE_NAME, options);
    this.events.on('error', (error) => this.noteDenial(error));
    this.events.on('completed', ({ jobId, returnvalue }) =>
      this.waiting.get(jobId)?.(returnvalue as unknown as Outcome),
    );
    this.events.on('failed', ({ jobId }) => this.waiting.get(jobId)?.(undefined));
  }

  /** The threads of all workers that are alive. Throws when Redis does not answer, or denies a permission. */
  async liveThreads(): Promise<number> {
    const look = async (): Promise<number> => {
      await this.events.waitUntilReady();
      const [now, workers] = await Promise.all([redisTime(this.redis), this.redis.hgetall(WORKERS_KEY)]);
      let total = 0;
      for (const [id, beat] of Object.entries(workers)) {
        const [threads, time] = beat.split(':').map(Number);
        if (now - time < SILENCE_MS) total += threads;
        else await this.redis.hdel(WORKERS_KEY, id);
      }
      return total;
    };
    const threads = await withDeadline(look(), CALL_DEADLINE_MS).catch((error) => {
      this.noteDenial(error);
      throw this.denial ?? error;
    });
    if (this.denial) throw this.denial;
    return threads;
  }

  /** Undefined where the queue did not deliver: the part failed, was not taken, was given up, or took `timeoutMs`. */
  async send(call: Call, signal: AbortSignal, timeoutMs: number): Promise<Outcome | undefined> {
    if (this.denial) return undefined;
    const jobId = randomUUID();
    const delivered = new Promise<Outcome | undefined>((resolve) => this.waiting.set(jobId, resolve));
    const giveUp = (): void => this.waiting.get(jobId)?.(undefined);
    const timer = setTimeout(giveUp, timeoutMs);
    signal.addEventListener('abort', giveUp);
    const adding: Promise<Job> = this.queue.add(call.name, call, { jobId, removeOnComplete: true, removeOnFail: true });
    withDeadline(adding, CALL_DEADLINE_MS).catch((error) => {
      this.noteDenial(error);
      giveUp();
    });

    const outcome = await delivered;
    clearTimeout(timer);
    signal.removeEventListener('abort', giveUp);
    this.waiting.delete(jobId);
    if (!outcome) adding.then((job) => job.remove()).catch(() => {});
    return outcome;
  }

  giveUpAll(): void {
    for (const resolve of this.waiting.values()) resolve(undefined);
  }

  async close(): Promise<void> {
    this.giveUpAll();
    await withDeadline(Promise.all([this.events.close(), this.queue.close()]), CALL_DEADLINE_MS).catch(() => {});
    this.redis.disconnect();
  }

  private noteDenial(error: unknown): void {
    if (!isDenial(error)) return;
    this.denial ??= new Error(denialText(error));
    this.giveUpAll();
  }
}
