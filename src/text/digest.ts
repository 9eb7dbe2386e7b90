import { createHash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';

/** The first hexadecimal digits of a text's SHA-256. */
export function digest(text: string, digits = 32): string {
  return createHash('sha256').update(text).digest('hex').slice(0, digits);
}

/** The digest of the pieces joined, with a turn of the event loop after each, since megabytes take tens of milliseconds. */
export async function digestOfPieces(pieces: readonly string[]): Promise<string> {
  const hash = createHash('sha256');
  for (const piece of pieces) {
    hash.update(piece);
    await nextTurn();
  }
  return hash.digest('hex').slice(0, 32);
}
