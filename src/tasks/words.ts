import { formBeginning, formStretch, type Stretch } from '../engine/words/forms.js';
import { scanWindows } from '../engine/words/prefix.js';
import { complement, weightOf } from '../engine/words/word.js';
import { digest } from '../text/digest.js';

export { findOffence, findShortOffence, offenceAgainst } from '../engine/words/forms.js';

/** The form for 0s is the form for 1s with the two symbols swapped, before and after. */
const swappedFor = (symbol: 0 | 1, word: string): string => (symbol === 1 ? word : complement(word));

export interface FormStart {
  text: string;
  /** Where the steps ran out: how many of `symbol` the text has, how many the form has, and a name for the word. */
  unfinished?: { done: number; total: number; digest: string };
}

export function startForm(word: string, symbol: 0 | 1, steps: number): FormStart {
  const source = swappedFor(symbol, word);
  const beginning = formBeginning(source, steps);
  const text = swappedFor(symbol, beginning);
  if (text.length === word.length) return { text };
  return { text, unfinished: { done: weightOf(beginning), total: weightOf(source), digest: digest(word) } };
}

export function continueForm(word: string, symbol: 0 | 1, first: number, end: number, steps: number): Stretch {
  const stretch = formStretch(swappedFor(symbol, word), first, end, steps);
  return { text: swappedFor(symbol, stretch.text), end: stretch.end };
}

export interface Match {
  /** The fewest and most 1s at the length asked for; absent if the word is shorter. */
  range?: { fewest: number; most: number };
  /** The first position, from 1, of the leftmost occurrence. */
  start?: number;
}

export function match(word: string, ones: number, zeros: number): Match {
  if (ones + zeros > word.length) return {};
  const { fewest, most, start } = scanWindows(word, ones + zeros, ones);
  return { range: { fewest, most }, start: start < 0 ? undefined : start + 1 };
}
