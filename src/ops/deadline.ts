export class DeadlineError extends Error {}

/** Gives up on `promise` after `ms`. What it stands for goes on. */
export async function withDeadline<T>(promise: Promise<T>, ms: number): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    // setImmediate lets an answer that arrived while this process was busy be read first.
    timer = setTimeout(() => setImmediate(() => reject(new DeadlineError(`no answer in ${ms} ms`))), ms);
  });
  try {
    return await Promise.race([promise, late]);
  } finally {
    clearTimeout(timer);
  }
}
