import type { Random } from '../engine/listing/random.js';
import { anyWord } from '../engine/listing/random.js';
import { range } from '../engine/numbers.js';
import { maxOnes, prefixNormalForm } from '../engine/words/forms.js';
import { findWindow } from '../engine/words/prefix.js';
import { differences, mirror, packedWord, weightOf } from '../engine/words/word.js';
import { code, counted } from '../text/format.js';

// What the questions and lessons on normal forms, classes and matching have in common.

/** The length of the word, and the width of the window that is asked about. */
export const FORM_SIZES = { easy: { n: 9, width: 5 }, medium: { n: 11, width: 6 }, hard: { n: 13, width: 7 } };

/** How many words are drawn to find wrong answers that are nearly right. */
const CANDIDATES = 24;

export const balancedWord = (n: number, random: Random): string => anyWord(n, Math.ceil(n / 2), random);

export const withoutOuterZeros = (word: string): string => word.replace(/^0+|0+$/g, '');

/** The narrowest width at which two different forms have different counts of 1s. */
export const partingWidth = (form: string, other: string): number => differences(form, other)[0] + 1;

/** Three words of three other classes, whose forms begin most like that of `word`. */
export function nearMisses(word: string, random: Random): string[] {
  const form = prefixNormalForm(word);
  const byForm = new Map<string, string>();
  for (let drawn = 0; drawn < CANDIDATES || byForm.size < 3; drawn++) {
    const candidate = balancedWord(word.length, random);
    byForm.set(prefixNormalForm(candidate), candidate);
    byForm.delete(form);
  }
  return [...byForm]
    .sort(([a], [b]) => partingWidth(form, b) - partingWidth(form, a))
    .slice(0, 3)
    .map(([, candidate]) => candidate);
}

/** The words that sliding and reversing make of a word, itself included. */
export function obviousRelatives(word: string): string[] {
  const core = withoutOuterZeros(word);
  const slides = (each: string): string[] =>
    range(0, word.length - core.length).map((zeros) => ('0'.repeat(zeros) + each).padEnd(word.length, '0'));
  return [...new Set([...slides(core), ...slides(mirror(core))])];
}

/** Shows the narrowest window in which one of two words with different forms does better than the other ever does. */
export function whyAnotherClass(word: string, answer: string): string {
  const [own, other] = [maxOnes(word), maxOnes(answer)];
  const width = own.findIndex((ones, i) => ones !== other[i]);
  const [richer, poorer] = own[width] > other[width] ? [word, answer] : [answer, word];
  const ones = Math.max(own[width], other[width]);
  const start = findWindow(richer, width, ones);
  return `${code(richer)} holds ${code(richer.slice(start, start + width))}, with ${counted(ones, 'one')}, but no substring of ${code(poorer)} of that length has so many.`;
}

/** For 1, 2, 3… ones, the shortest substring that has so many. */
export function shortestWindows(word: string): string[] {
  const most = maxOnes(word);
  return range(1, weightOf(word)).map((ones) => {
    const length = most.indexOf(ones);
    const start = findWindow(word, length, ones);
    return word.slice(start, start + length);
  });
}

/** All 1s first; and the word or its mirror image, slid to the left or turned to start with its longest run. */
export function rearrangements(word: string): string[] {
  const moved = [word, mirror(word)].flatMap((each) => [
    each.replace(/^0+/, '').padEnd(word.length, '0'),
    [...each].map((_, i) => each.slice(i) + each.slice(0, i)).sort()[word.length - 1],
  ]);
  return [packedWord(word.length, weightOf(word)), ...moved];
}
