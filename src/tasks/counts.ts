import { countStartingWith } from '../engine/halves.js';
import { countEndingIn } from '../engine/subtrees.js';

export { splitBySuffix } from '../engine/subtrees.js';

// Counts are decimal strings, since JSON has no integers of their size.

export function byPrefix(n: number, prefix: string): string[] {
  return countStartingWith(n, prefix).map(String);
}

export function bySuffix(n: number, d: number, suffix: string): string {
  return String(countEndingIn(n, d, suffix));
}
