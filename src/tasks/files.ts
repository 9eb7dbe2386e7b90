import { isPrefixNormal, prefixNormalForm } from '../engine/words/forms.js';
import { eachLine, LineCollector } from '../text/lines.js';

export { layOutFile } from '../input/layout.js';
export { readPiece, writePiece } from '../input/pieces.js';

export type Action = 'test' | 'pnf';

export interface AnsweredLines {
  output: string;
  words: number;
  normal: number;
}

/** A line of output for each line of words: `true` or `false`, or the normal form. */
export function answerLines(lines: string, action: Action): AnsweredLines {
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
