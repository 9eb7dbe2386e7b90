import { isPrefixNormal, prefixNormalForm } from '../engine/words/forms.js';
import { Doubt, type Reading } from '../input/accounting.js';
import * as layout from '../input/layout.js';
import * as pieces from '../input/pieces.js';
import { eachLine, LineCollector } from '../text/lines.js';

export { writeAnsweredWorkbook, writePiece } from './answered-tables.js';

export interface Doubted {
  doubt: string;
  readings: Reading[];
}

/** An error keeps only its message on the way from a thread, so a doubt travels as a result. */
function orDoubt<A extends unknown[], R>(read: (...args: A) => Promise<R>): (...args: A) => Promise<R | Doubted> {
  return (...args) =>
    read(...args).catch((error) => {
      if (error instanceof Doubt) return { doubt: error.message, readings: error.readings };
      throw error;
    });
}

export const layOutFile = orDoubt(layout.layOutFile);
export const readPiece = orDoubt(pieces.readPiece);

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
