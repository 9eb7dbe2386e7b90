import { setMaxListeners } from 'node:events';
import type { Lane, Runner } from '../scheduler/runner.js';
import type { Flights } from '../scheduler/single-flight.js';
import type { Cache } from '../store/cache.js';
import type { TaskArguments, TaskName, TaskResult } from '../tasks/registry.js';
import { InputError, Stopped, UserError } from '../text/errors.js';

export interface Progress {
  /** The share of parts that are done, from 0 to 1. */
  done: number;
  /** How many words a search has found so far. */
  found?: bigint;
}

/** What one request needs to get engine work done. */
export interface Work {
  runner: Runner;
  cache: Cache;
  flights: Flights;
  signal: AbortSignal;
  /** Infinity in the terminal. */
  budgetSeconds: number;
  report(progress: Progress): void;
  /** Called before any long task; throws if the caller may not start long work now. */
  claimLong(): void;
}

/** Up to this estimate, in seconds, a task counts as quick. */
export const QUICK_SECONDS = 0.03;
/** Past this estimate, work is cut into parts. */
export const SPLIT_SECONDS = 0.4;

export function laneFor(seconds: number): Lane {
  return seconds <= QUICK_SECONDS ? 'quick' : 'long';
}

export async function runTask<N extends TaskName>(
  work: Work,
  lane: Lane,
  name: N,
  ...args: TaskArguments<N>
): Promise<TaskResult<N>> {
  if (lane !== 'quick') work.claimLong();
  const outcome = await work.runner.run(lane, { name, args }, work.signal);
  if ('refusal' in outcome) throw new InputError(outcome.refusal);
  return outcome.value as TaskResult<N>;
}

/** A controller that any number of tasks may listen to. */
export function newController(): AbortController {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  return controller;
}

/** Runs `job` under a signal of its own, which `stop` aborts and which also follows the signal of `work`. */
export async function stoppable<T>(
  work: Work,
  job: (work: Work, stop: (why: unknown) => void) => Promise<T>,
): Promise<T> {
  work.signal.throwIfAborted();
  const controller = newController();
  const follow = (): void => controller.abort(work.signal.reason);
  work.signal.addEventListener('abort', follow);
  try {
    return await job({ ...work, signal: controller.signal }, (why) => controller.abort(why));
  } finally {
    work.signal.removeEventListener('abort', follow);
  }
}

/** The result of `job` if it comes within `seconds`; otherwise the job is stopped, and the result is undefined. */
export function within<T>(work: Work, seconds: number, job: (work: Work) => Promise<T>): Promise<T | undefined> {
  if (seconds === Infinity) return job(work);
  return stoppable(work, async (limited, stop) => {
    const late = new Stopped('That took too long.');
    const timer = setTimeout(() => stop(late), seconds * 1000);
    try {
      return await job(limited);
    } catch (error) {
      if (error === late) return undefined;
      throw error;
    } finally {
      clearTimeout(timer);
    }
  });
}

/** The result of a job that an answer can do without: undefined if it is slow, or if long work is refused just now. */
export async function ifQuick<T>(work: Work, seconds: number, job: (work: Work) => Promise<T>): Promise<T | undefined> {
  try {
    return await within({ ...work, report: () => {} }, Math.min(seconds, work.budgetSeconds / 2), job);
  } catch (error) {
    if (error instanceof UserError && !work.signal.aborted) return undefined;
    throw error;
  }
}

/** A bulky cache entry, computed once however many ask for it at the same time. */
export function cached<T>(work: Work, key: string, compute: (work: Work) => Promise<T>): Promise<T> {
  return work.flights.share(work, key, async (shared) => {
    const known = await shared.cache.get<T>(key);
    if (known !== undefined) return known;
    const value = await compute(shared);
    await shared.cache.put(key, value);
    return value;
  });
}
