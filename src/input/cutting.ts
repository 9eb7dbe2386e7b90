import { countLines, eachLine } from '../text/lines.js';
import { holdsNothing, type Piece, type Row, type Separator, splitRows } from './rows.js';

const CHARACTERS_PER_PIECE = 50_000;
const SAMPLE_LINES = 400;
const FEWEST_SAMPLE_LINES = 16;
const SAMPLE_CHARACTERS = 30_000;
/** Room for the numbered headings of a spreadsheet's 16,384 columns. */
export const LONGEST_SAMPLE_LINE = 100_000;

export interface Line {
  number: number;
  text: string;
}

/** Long words are cut first, so that the cells after them stay in view. */
function shorten(line: string): string {
  let short = '';
  for (let start = 0; start < line.length && short.length < LONGEST_SAMPLE_LINE; start += 2 * LONGEST_SAMPLE_LINE) {
    const longer = short + line.slice(start, start + 2 * LONGEST_SAMPLE_LINE);
    short = longer.replace(/[01]{65,}|[ab]{65,}/g, (run) => run.slice(0, 64));
  }
  // The last cell stays whole.
  return short.slice(0, LONGEST_SAMPLE_LINE + short.slice(LONGEST_SAMPLE_LINE, LONGEST_SAMPLE_LINE + 9).search(/\D|$/));
}

/** The first lines that hold anything. */
export function sampleOf(text: string, keeps = (line: string): boolean => !holdsNothing(line)): Line[] {
  const lines: Line[] = [];
  let [number, size] = [0, 0];
  for (const line of eachLine(text)) {
    number++;
    if (!line || !keeps(line)) continue;
    const shortened = shorten(line);
    size += shortened.length;
    const count = lines.push({ number, text: shortened });
    if (count >= SAMPLE_LINES || (count >= FEWEST_SAMPLE_LINES && size > SAMPLE_CHARACTERS)) break;
    if (count > 2 && size > 2 * LONGEST_SAMPLE_LINE) break;
  }
  return lines;
}

/** The rows of a sample, each under the number of its line in the whole text. */
export async function splitSample(lines: Line[], separator: Separator): Promise<Row[]> {
  const text = lines.map((line) => `${line.text}\n`).join('');
  const rows = await splitRows({ text, firstLine: 0 }, separator, true);
  return rows.filter(({ cells }) => cells.length > 0).map(({ line, cells }) => ({ line: lines[line].number, cells }));
}

/** Cuts at line ends, and where cells may be quoted, at one that is outside any quotes if there is one near. */
export function cutIntoPieces(text: string, hasQuoting: boolean, firstLine = 1): Piece[] {
  const pieces: Piece[] = [];
  for (let start = 0, line = firstLine; start < text.length; ) {
    let end = text.indexOf('\n', Math.min(start + CHARACTERS_PER_PIECE, text.length - 1)) + 1;
    let isQuoted = false;
    for (let i = start; hasQuoting && i < Math.min(end + CHARACTERS_PER_PIECE, text.length); i++) {
      if (text[i] === '"') isQuoted = !isQuoted;
      if (i + 1 < end || isQuoted || text[i] !== '\n') continue;
      end = i + 1;
      break;
    }
    pieces.push({ text: text.slice(start, end), firstLine: line });
    line += countLines(text.slice(start, end));
    start = end;
  }
  return pieces;
}
