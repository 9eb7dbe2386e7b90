/** A failure whose message is meant for the person who asked. */
export class UserError extends Error {}

/** What was typed is wrong, so an example of a call that works belongs beside the message. */
export class InputError extends UserError {}

/** Work that was ended before it was done. */
export class Stopped extends UserError {}

export function messageOf(error: unknown): string {
  // Node reports a failure to reach any address of a host as an AggregateError with no message.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
