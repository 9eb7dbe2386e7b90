import { isPrefixNormal, prefixNormalForm } from '../engine/forms.js';
import { indexOfForms } from '../engine/jumbled.js';
import { findWindow } from '../engine/prefix.js';
import { eachLine, LineCollector } from '../text/lines.js';

export { findOffence, findShortOffence, formStretch, offenceAgainst } from '../engine/forms.js';
export { parseWordFile } from '../input/word-files.js';

export interface Match {
  /** The fewest and most 1s at the length asked for; absent if the word is shorter. */
  range?: { fewest: number; most: number };
  /** The first position, from 1, of the leftmost occurrence. */
  start?: number;
}

export function match(word: string, forms: [string, string], ones: number, zeros: number): Match {
  const index = indexOfForms(...forms);
  const start = index.has(ones, zeros) ? findWindow(word, ones + zeros, ones) + 1 : undefined;
  return { range: index.range(ones + zeros), start };
}

export interface AnsweredLines {
  output: string;
  words: number;
  normal: number;
}

/** A line of output for each line of words: `true` or `false`, or the normal form. */
export function answerLines(lines: string, action: 'test' | 'pnf'): AnsweredLines {
  const output = new LineCollector();
  let words = 0;
  let normal = 0;
  for (const word of eachLine(lines)) {
    const answer = action === 'test' ? String(isPrefixNormal(word)) : prefixNormalForm(word);
    output.add(answer);
    words++;
    if (answer === 'true' || answer === word) normal++;
  }
  return { output: output.text(), words, normal };
}
