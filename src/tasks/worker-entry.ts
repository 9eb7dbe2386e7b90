import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Job, Worker } from 'bullmq';
import { withDeadline } from '../ops/deadline.js';
import { type Log, Outage } from '../ops/log.js';
import { startMonitor } from '../ops/monitor.js';
import { denialText, isDenial, withCure } from '../ops/redis-rules.js';
import type { Settings } from '../ops/settings.js';
import { logSizing, sizingOf } from '../ops/sizing.js';
import { connect, HEARTBEAT_MS, QUEUE_NAME, QUEUE_OPTIONS, sendHeartbeat, WORKERS_KEY } from '../scheduler/queue.js';
import type { Call, Outcome } from '../scheduler/runner.js';
import { Threads } from '../scheduler/threads.js';
import { UserError } from '../text/errors.js';
import { TASK_HOST } from './registry.js';

/** Short, so that the parts of a killed worker are taken over in seconds. Parts run on threads, which frees the loop to renew. */
const LOCK_MS = 3000;
const LONGEST_PART_MS = 120_000;
const STOP_DEADLINE_MS = 7000;

/** When Redis refuses to hand out a job, as when it is full, BullMQ would ask again at once, thousands of times a second. */
class PacedWorker extends Worker<Call, Outcome> {
  protected override moveToActive(token: string, name?: string): Promise<Job<Call, Outcome>> {
    return super.moveToActive(token, name).catch(async (error) => {
      this.emit('error', error);
      await sleep(HEARTBEAT_MS);
      throw error;
    });
  }
}

/** `pnw worker`: runs parts from the queue until `stopped` settles, or Redis denies a right that it needs. */
export async function runWorker(settings: Settings, log: Log, stopped: Promise<unknown>): Promise<void> {
  const { redisUrl } = settings;
  if (!redisUrl) throw new UserError('A worker needs REDIS_URL: the same Redis that the bot uses.');
  const threads = new Threads(TASK_HOST, { sizing: sizingOf(settings), interactive: false }, log);
  logSizing(settings, log);
  const redis = connect(redisUrl);
  const outage = new Outage(log, 'Redis is unavailable: the worker waits for it', 'Redis is back');
  let lastError: unknown;
  redis.on('error', (error) => {
    lastError = error;
  });
  let isUp = false;
  const monitor = await startMonitor(settings, log, { threads, health: async () => ({ healthy: true, store: isUp }) });

  const worker = new PacedWorker(
    QUEUE_NAME,
    async (job) => {
      const outcome = await threads.run('long', job.data, AbortSignal.timeout(LONGEST_PART_MS));
      log.debug({ task: job.name }, 'Finished a part');
      return outcome;
    },
    {
      connection: redis,
      ...QUEUE_OPTIONS,
      concurrency: threads.sizes.long,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS / 3,
      maxStalledCount: 3,
    },
  );
  const denied = new Promise<UserError>((resolve) => {
    worker.on('error', (cause) => {
      if (isDenial(cause)) resolve(new UserError(denialText(cause)));
      else log.debug({ cause }, 'The queue reported an error');
    });
  });

  const id = randomUUID();
  let beating = false;
  const beat = async (): Promise<void> => {
    // While Redis is away one heartbeat waits for it; more would pile up.
    if (beating) return;
    beating = true;
    const sending = sendHeartbeat(redis, id, threads.sizes.long).finally(() => {
      beating = false;
    });
    try {
      await withDeadline(sending, 2 * HEARTBEAT_MS);
      [isUp, lastError] = [true, undefined];
      outage.end();
    } catch (error) {
      isUp = false;
      if (isDenial(lastError ?? error)) worker.emit('error', (lastError ?? error) as Error);
      else outage.begin(withCure(lastError ?? error, redisUrl));
    }
  };
  const heart = setInterval(beat, HEARTBEAT_MS);
  await beat();
  log.info({ threads: threads.sizes.long }, 'Worker ready');

  const denial = await Promise.race([stopped.then(() => undefined), denied]);
  clearInterval(heart);
  const leaving = Promise.all([redis.hdel(WORKERS_KEY, id), worker.close(denial !== undefined)]);
  await withDeadline(leaving, isUp ? STOP_DEADLINE_MS : 0).catch(() => {});
  monitor.close();
  await threads.close();
  if (denial) throw denial;
  log.info({}, 'Stopped');
}
