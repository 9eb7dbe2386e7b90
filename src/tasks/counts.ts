import { countSelected } from '../engine/counting/counting.js';
import { countStartingWith } from '../engine/counting/halves.js';
import { countEndingIn } from '../engine/counting/subtrees.js';
import type { Selection } from '../engine/listing/selection.js';

export { splitSelection } from '../engine/counting/counting.js';
export { splitBySuffix } from '../engine/counting/subtrees.js';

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
