import { messageOf, UserError } from '../text/errors.js';

/** The reader of standard output has gone, as `head` does. */
export class PipeClosed extends Error {}

/** Settles once the chunk has been handed over, so a slow reader slows the writer and the chunk can be reused. */
export function print(chunk: Uint8Array | string): Promise<void> {
  // The callback hears of a failure; without a listener the stream's event would end the process.
  if (process.stdout.listenerCount('error') === 0) process.stdout.on('error', () => {});
  return new Promise((resolve, reject) => {
    process.stdout.write(chunk, (error) => {
      if (!error) resolve();
      else if ('code' in error && (error.code === 'EPIPE' || error.code === 'ECONNRESET')) reject(new PipeClosed());
      else reject(new UserError(`Cannot write the output: ${messageOf(error)}`));
    });
  });
}
