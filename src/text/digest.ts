import { createHash } from 'node:crypto';

/** The first hexadecimal digits of a text's SHA-256. */
export function digest(text: string, digits = 32): string {
  return createHash('sha256').update(text).digest('hex').slice(0, digits);
}
