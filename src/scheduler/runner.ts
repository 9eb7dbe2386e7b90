import type { Call, Outcome } from '../tasks/registry.js';

/**
 * `quick` tasks take milliseconds and have threads of their own. `long` ones share the other threads. A `part` is a
 * long task whose arguments and result are JSON, so that another machine may run it.
 */
export type Lane = 'quick' | 'long' | 'part';

export interface Runner {
  /** Rejects with the signal's reason when it aborts. */
  run(lane: Lane, call: Call, signal: AbortSignal): Promise<Outcome>;
  /** How many parts can run at once. */
  width(): Promise<number>;
  close(): Promise<void>;
}
