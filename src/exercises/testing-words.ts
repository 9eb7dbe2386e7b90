import { findOffence } from '../engine/words/forms.js';
import type { Block } from '../engine/words/membership.js';
import { pairBeats, runBeats } from '../engine/words/membership.js';
import { weightOf } from '../engine/words/word.js';
import { code } from '../text/format.js';
import { positionsText } from '../text/offences.js';

// What the questions and lessons on the definition, and on the tests that decide it, have in common.

/** The length of the words, and the widths at which a word that is not prefix normal may first show it. */
export const OFFENCE_SIZES = {
  easy: { n: 9, widths: [2, 3, 4] },
  medium: { n: 12, widths: [3, 4, 5] },
  hard: { n: 16, widths: [5, 6, 7] },
};

/** The narrowest window that beats its prefix, as a clause. */
export function offenceClause(word: string): string {
  const offence = findOffence(word);
  if (!offence) return 'no window has more 1s than the prefix';
  const { start, length } = offence;
  const [window, prefix] = [word.slice(start - 1, start - 1 + length), word.slice(0, length)];
  return `${code(window)} at ${positionsText(start, length)} has more 1s than the prefix ${code(prefix)}`;
}

/** The blocks of a word that starts with a 1: `110101` gives `110`, `10`, `1`. */
export function blocksOf(word: string): string[] {
  return word.match(/1+0*/g) ?? [];
}

/** For each check of the first phase, the stretch of the word, from 0, that it rejects first. */
export function quickRejections(word: string): Partial<Record<'run' | 'pair', { start: number; end: number }>> {
  const blocks = blocksOf(word).map((text): Block => ({ ones: weightOf(text), zeros: text.length - weightOf(text) }));
  const found: ReturnType<typeof quickRejections> = {};
  for (let i = 1, start = 0; i < blocks.length; i++) {
    const [previous, { ones }] = [blocks[i - 1], blocks[i]];
    const next = start + previous.ones + previous.zeros;
    if (runBeats(blocks[0], ones)) found.run ??= { start: next, end: next + ones };
    if (pairBeats(blocks[0], previous, ones)) found.pair ??= { start, end: next + ones };
    start = next;
  }
  return found;
}
