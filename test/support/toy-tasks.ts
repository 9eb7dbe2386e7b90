import { afterEach, beforeEach, vi } from 'vitest';
import { Admission } from '../../src/scheduler/admission.js';
import { newController, newRequest } from '../../src/scheduler/request.js';

export function useFakeClock() {
  beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setImmediate', 'performance'] }));
  afterEach(() => void vi.useRealTimers());
}

export const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

export function delay(ms, signal) {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    setTimeout(resolve, ms);
    signal?.addEventListener('abort', () => reject(signal.reason));
  });
}

/** Follows a promise, so that a test can look at it between ticks of the clock. */
export function watch(promise) {
  const startedAt = performance.now();
  const state = {};
  promise.then(
    (value) => Object.assign(state, { value, ms: performance.now() - startedAt }),
    (error) => Object.assign(state, { error: error.message, ms: performance.now() - startedAt }),
  );
  return state;
}

/** Threads whose one task waits for as many milliseconds as its argument says, and returns its name. */
export class ToyThreads {
  started = [];
  running = 0;
  mostRunning = 0;

  constructor(long = 2) {
    this.sizes = { quick: 2, long, spare: long };
  }

  async run(_, { name, args: [ms] }, signal) {
    this.started.push(name);
    this.mostRunning = Math.max(this.mostRunning, ++this.running);
    await delay(ms, signal).finally(() => this.running--);
    return { value: name };
  }

  async close() {}
}

export const admissionOf = (jobsPerMember) =>
  new Admission({ requestsPerMinute: 1000, jobsPerMember, jobsInAll: 100, budgetSeconds: 60 });

/** A request with `cancel`, which keeps its reports, and takes and gives back its place as one in chat does. */
export function toyRequest(member, admission = admissionOf(100), own = {}) {
  const controller = newController();
  const reports = [];
  let release;
  const request = newRequest(member, controller.signal, {
    report: (progress) => reports.push(progress),
    claimLong() {
      release ??= admission.admitLongJob(member);
    },
    ...own,
  });
  return { ...request, reports, cancel: () => controller.abort(new Error('Cancelled.')), finish: () => release?.() };
}
