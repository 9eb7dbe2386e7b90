import { setMaxListeners } from 'node:events';
import { Stopped, UserError } from '../text/errors.js';
import type { Progress } from './progress.js';

/** What belongs to one request, as opposed to the services that outlive it. */
export interface RequestContext {
  /** The members who wait for the result: one, or several where they share a computation. */
  members(): string[];
  signal: AbortSignal;
  /** Infinity in the terminal. */
  budgetSeconds: number;
  report(progress: Progress): void;
  /** Called before any long task; throws if the caller may not start long work now. */
  claimLong(): void;
}

/** Any context that carries a request. The functions here pass the rest of it on untouched. */
export interface HasRequest {
  request: RequestContext;
}

/** A request with no time limit and no limit on long work, unless `own` sets them. */
export function newRequest(member: string, signal: AbortSignal, own: Partial<RequestContext> = {}): RequestContext {
  return { members: () => [member], signal, budgetSeconds: Infinity, report() {}, claimLong() {}, ...own };
}

export function withRequest<C extends HasRequest>(context: C, changes: Partial<RequestContext>): C {
  return { ...context, request: { ...context.request, ...changes } };
}

/** A controller that any number of tasks may listen to. */
export function newController(): AbortController {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  return controller;
}

/** Runs `job` under a signal of its own, which `stop` aborts and which also follows `parent`. */
export async function stoppable<T>(
  parent: AbortSignal,
  job: (signal: AbortSignal, stop: (why: unknown) => void) => Promise<T>,
): Promise<T> {
  parent.throwIfAborted();
  const controller = newController();
  const follow = (): void => controller.abort(parent.reason);
  parent.addEventListener('abort', follow);
  try {
    return await job(controller.signal, (why) => controller.abort(why));
  } finally {
    parent.removeEventListener('abort', follow);
  }
}

/** The result of `job` if it comes within `seconds`; otherwise its signal aborts, and the result is undefined. */
export function withTimeout<T>(
  parent: AbortSignal,
  seconds: number,
  job: (signal: AbortSignal) => Promise<T>,
): Promise<T | undefined> {
  if (seconds === Infinity) return job(parent);
  return stoppable(parent, async (signal, stop) => {
    let late: Stopped | undefined;
    const timer = setTimeout(() => {
      late = new Stopped('That took too long.');
      stop(late);
    }, seconds * 1000);
    try {
      return await job(signal);
    } catch (error) {
      if (late && error === late) return undefined;
      throw error;
    } finally {
      clearTimeout(timer);
    }
  });
}

/** `withTimeout` for a job that needs the whole context. */
export function within<C extends HasRequest, T>(
  context: C,
  seconds: number,
  job: (context: C) => Promise<T>,
): Promise<T | undefined> {
  return withTimeout(context.request.signal, seconds, (signal) => job(withRequest(context, { signal })));
}

/** The result of an optional job: undefined if it is slow, or if long work is refused just now. */
export async function ifQuick<C extends HasRequest, T>(
  context: C,
  seconds: number,
  job: (context: C) => Promise<T>,
): Promise<T | undefined> {
  const { budgetSeconds, signal } = context.request;
  try {
    return await within(withRequest(context, { report() {} }), Math.min(seconds, budgetSeconds / 2), job);
  } catch (error) {
    if (error instanceof UserError && !signal.aborted) return undefined;
    throw error;
  }
}
