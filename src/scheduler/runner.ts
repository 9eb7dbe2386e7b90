/**
 * Where a task runs, by how long it takes:
 * - `inline`: up to about 0.2 ms, on the event loop, since the trip to a thread would cost more than the task.
 * - `quick`: up to about 30 ms, on threads that nothing longer may use.
 * - `medium`: up to about half a second, such as a large picture. It runs among the long tasks, but is no long job.
 * - `long`: anything longer. Its request counts against the limits on long jobs.
 * - `part`: a long task whose arguments and result are JSON, so that another machine may run it.
 */
export type Lane = 'inline' | 'quick' | 'medium' | 'long' | 'part';

/** The scheduler passes a task's name on, and never looks at it. */
export interface Call {
  name: string;
  args: unknown[];
}

/** An error loses its class between threads, so a refusal travels as a value. */
export type Outcome = { value: unknown } | { refusal: string };

/** This process's threads. */
export interface LocalRunner {
  /** How many tasks should run at once. It can run `spare` more long ones. */
  sizes: { quick: number; long: number; spare: number };
  /** Whether the process could take this much more memory. */
  hasRoomFor?(bytes: number): boolean;
  /** Starts at once. Rejects with the signal's reason when it aborts. */
  run(lane: Lane, call: Call, signal: AbortSignal): Promise<Outcome>;
  close(): Promise<void>;
}

/** Other processes that take parts. */
export interface RemoteRunner {
  /** The threads of all workers that are alive. */
  threads(): Promise<number>;
  /** Undefined where no worker brought a result back, or the signal aborted. */
  send(call: Call, signal: AbortSignal): Promise<Outcome | undefined>;
  close(): Promise<void>;
}
