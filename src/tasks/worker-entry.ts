import { randomUUID } from 'node:crypto';
import { Worker } from 'bullmq';
import { withDeadline } from '../ops/deadline.js';
import { type Log, Outage } from '../ops/log.js';
import { startMonitor } from '../ops/monitor.js';
import type { Settings } from '../ops/settings.js';
import { connect, HEARTBEAT_MS, QUEUE_NAME, QUEUE_PREFIX, sendHeartbeat, WORKERS_KEY } from '../scheduler/queue.js';
import type { Call, Outcome } from '../scheduler/runner.js';
import { Threads } from '../scheduler/threads.js';
import { UserError } from '../text/errors.js';
import { TASK_HOST } from './registry.js';

/** Short, so that the parts of a killed worker are taken over in seconds. Parts run on threads, which frees the loop to renew. */
const LOCK_MS = 3000;
const LONGEST_PART_MS = 120_000;
const STOP_DEADLINE_MS = 7000;

/** `pnw worker`: runs parts from the queue until `stopped` settles. */
export async function runWorker(settings: Settings, log: Log, stopped: Promise<unknown>): Promise<void> {
  if (!settings.redisUrl) throw new UserError('A worker needs REDIS_URL: the same Redis that the bot uses.');
  const threads = new Threads(TASK_HOST, { threads: settings.threads, interactive: false }, log);
  const redis = connect(settings.redisUrl);
  const outage = new Outage(log, 'Redis is unavailable: the worker waits for it', 'Redis is back');
  let lastError: unknown;
  redis.on('error', (error) => {
    lastError = error;
  });
  let isUp = false;
  const monitor = await startMonitor(settings, log, { threads, health: async () => ({ healthy: true, store: isUp }) });

  const worker = new Worker<Call, Outcome>(
    QUEUE_NAME,
    async (job) => {
      const outcome = await threads.run('long', job.data, AbortSignal.timeout(LONGEST_PART_MS));
      log.debug({ task: job.name }, 'Finished a part');
      return outcome;
    },
    {
      connection: redis,
      prefix: QUEUE_PREFIX,
      concurrency: settings.threads,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS / 3,
      maxStalledCount: 3,
    },
  );
  worker.on('error', (cause) => log.debug({ cause }, 'The queue reported an error'));

  const id = randomUUID();
  let beating = false;
  const beat = async (): Promise<void> => {
    // While Redis is away one heartbeat waits for it; more would pile up.
    if (beating) return;
    beating = true;
    const sending = sendHeartbeat(redis, id, settings.threads).finally(() => {
      beating = false;
    });
    try {
      await withDeadline(sending, 2 * HEARTBEAT_MS);
      [isUp, lastError] = [true, undefined];
      outage.end();
    } catch (error) {
      isUp = false;
      outage.begin(lastError ?? error);
    }
  };
  const heart = setInterval(beat, HEARTBEAT_MS);
  await beat();
  log.info({ threads: settings.threads }, 'Worker ready');

  await stopped;
  clearInterval(heart);
  await withDeadline(Promise.all([redis.hdel(WORKERS_KEY, id), worker.close()]), isUp ? STOP_DEADLINE_MS : 0).catch(
    () => {},
  );
  monitor.close();
  await threads.close();
  log.info({}, 'Stopped');
}
