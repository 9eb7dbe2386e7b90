import { countSelected } from '../engine/counting.js';
import { countStartingWith } from '../engine/halves.js';
import type { Selection } from '../engine/selection.js';
import { countEndingIn } from '../engine/subtrees.js';

export { splitSelection } from '../engine/counting.js';
export { splitBySuffix } from '../engine/subtrees.js';

// Counts are decimal strings, since JSON has no integers of their size.

export function byPrefix(n: number, prefix: string): string[] {
  return countStartingWith(n, prefix).map(String);
}

export function bySuffix(n: number, d: number, suffix: string, prefix = ''): string {
  return String(countEndingIn(n, d, suffix, prefix));
}

export function selected(selection: Selection): string[] {
  return countSelected(selection).map(String);
}
