import type { Log } from '../ops/log.js';
import type { Settings } from '../ops/settings.js';
import { sizingOf } from '../ops/sizing.js';
import { Scheduler } from '../scheduler/scheduler.js';
import { SingleFlight } from '../scheduler/single-flight.js';
import { Threads } from '../scheduler/threads.js';
import { Workers } from '../scheduler/workers.js';
import type { Cache } from '../store/cache.js';
import type { Records } from '../store/records.js';
import { Store } from '../store/store.js';
import { TASK_HOST } from '../tasks/registry.js';

/** What a process keeps from one request to the next. */
export interface Services {
  settings: Settings;
  log: Log;
  store: Store;
  cache: Cache;
  records: Records;
  threads: Threads;
  scheduler: Scheduler;
  singleFlight: SingleFlight;
}

/** Nothing is opened or started until it is used. `interactive` is for a terminal, which has one user. */
export function createServices(settings: Settings, log: Log, interactive: boolean): Services {
  const store = new Store(settings, log);
  const threads = new Threads(TASK_HOST, { sizing: sizingOf(settings), interactive }, log);
  const { queue, redisUrl } = settings;
  const scheduler = new Scheduler(threads, queue === 'bullmq' && redisUrl ? new Workers(redisUrl, log) : undefined);
  const { cache, records } = store;
  return { settings, log, store, cache, records, threads, scheduler, singleFlight: new SingleFlight() };
}

export async function closeServices({ scheduler, store }: Services): Promise<void> {
  await Promise.all([scheduler.close(), store.close()]);
}
