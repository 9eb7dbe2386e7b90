import { InputError } from '../text/errors.js';
import { capitalised, counted, figure } from '../text/format.js';
import { eachLine, LineCollector } from '../text/lines.js';
import { writeRows } from '../text/sheet.js';
import { isMissing, unwrapped } from './cells.js';
import { prefixNote } from './infinite-words.js';
import { hasGroups } from './joining.js';
import type { Layout, TableLayout } from './layout.js';
import { MAX_FILE_SYMBOLS, MAX_WORD_LENGTH } from './limits.js';
import { contentOf, withoutLabel } from './plain-lines.js';
import { type Piece, type Row, splitRows } from './rows.js';
import type { Oddity, Tally } from './summary.js';
import { looksLikeWord, parseWord } from './words.js';

/** `#3 110100` is a comment, though it may have been meant as a numbered word. */
const NUMBERED_COMMENT = /^\s*#\d{1,7}[.:)]?\s+(\S.*)/;

function errorAt({ unit }: Layout, line: number, message: string): InputError {
  return new InputError(`${capitalised(unit)} ${figure(line)}: ${message}`);
}

/** Why the cells of a row may have moved, so that its word is not where the others are. */
function misalignment({ cells }: Row, { separator, column, width, hasLookalike }: TableLayout): string | undefined {
  if (cells.length === width) return undefined;
  // Spaces cannot mark an empty cell, a name may hold one, and a word may have been written in groups.
  const [next = '', ...later] = cells.slice(column + 1, column + 1 + Math.max(0, cells.length - width));
  const hasMoved = separator.startsWith(' ')
    ? (column > 0 && cells.length < width && (hasLookalike || cells.length <= column)) ||
      looksLikeWord(next) ||
      later.some((cell) => cell.length > 2 && looksLikeWord(cell))
    : cells.slice(width).some((cell) => cell.trim());
  return hasMoved
    ? `it has ${counted(cells.length, 'cell')}, but the table has ${counted(width, 'column')}.`
    : undefined;
}

/** The text of a row's word. Undefined where it has none, or repeats the heading, as in files that were joined. */
function wordCell(cells: string[], { column, span, heading }: TableLayout): string | undefined {
  let text = unwrapped(cells[column]);
  if (span > 1) {
    const symbols = cells.slice(column, column + span).map(unwrapped);
    // A short word leaves its last cells empty. Any other cell that is not one symbol makes the word unreadable.
    const used = symbols.slice(0, symbols.findLastIndex((symbol) => !isMissing(symbol)) + 1);
    text = used.map((symbol) => (symbol.length === 1 ? symbol : '?')).join('');
  }
  return isMissing(text) || (text === heading?.cells[column]?.trim() && !looksLikeWord(text)) ? undefined : text;
}

/** The words of one piece, each followed by a line feed unless they are joined. */
export async function readPiece(
  piece: Piece,
  layout: Layout,
  join: boolean,
  before: Tally,
): Promise<{ lines: string; tally: Tally }> {
  const tally = structuredClone(before);
  const words = new LineCollector(join ? '' : '\n');
  const limit = join ? MAX_WORD_LENGTH : MAX_FILE_SYMBOLS;
  const notice = (oddity: Oddity, line: number, text: string): void => {
    tally.oddities[oddity] ??= { count: 0, line, text: text.slice(0, 200) };
    tally.oddities[oddity].count++;
  };
  const add = (text: string, line: number): void => {
    let word: string;
    try {
      word = parseWord(text, MAX_WORD_LENGTH);
    } catch (error) {
      throw error instanceof InputError ? errorAt(layout, line, error.message) : error;
    }
    tally.words++;
    tally.symbols += word.length;
    if (tally.symbols > limit)
      throw errorAt(layout, line, `together the lines pass the limit of ${figure(limit)} symbols.`);
    words.add(word);
    if (word === text) return;
    tally.prefixNote ??= prefixNote(text);
    if (!join && hasGroups(text)) notice('grouped', line, text);
  };

  const { table, labels, bodyLine } = layout;
  if (table) {
    for (const row of await splitRows(piece, table.separator)) {
      if (row.line < bodyLine) continue;
      const problem = misalignment(row, table);
      if (problem) throw errorAt(layout, row.line, problem);
      const cell = wordCell(row.cells, table);
      if (cell === undefined) notice('empty', row.line, '');
      else add(table.twoIsZero ? cell.replaceAll('2', '0') : cell, row.line);
    }
  } else if (labels) {
    let line = piece.firstLine - 1;
    for (const text of eachLine(piece.text)) {
      line++;
      const isBare = /^[01]+$/.test(text);
      const content = isBare ? text : contentOf(text);
      if (content && line >= bodyLine) add(isBare ? text : withoutLabel(content, labels), line);
      else if (text.includes('#') && looksLikeWord(NUMBERED_COMMENT.exec(text)?.[1] ?? ''))
        notice('comment', line, text);
    }
  }
  return { lines: words.text(), tally };
}

/** One piece of a table as CSV, with a new last column: `title` in the heading, and an answer beside each word. */
export async function writePiece(
  piece: Piece,
  { table, bodyLine }: Required<Pick<Layout, 'table' | 'bodyLine'>>,
  title: string,
  answers: string,
): Promise<string> {
  const { separator, width, heading } = table;
  const next = eachLine(answers);
  const rows = (await splitRows(piece, separator)).map(({ line, cells }) => {
    const isHeading = line === heading?.line;
    const plain = (isHeading ? heading.cells : cells).map((cell) => cell.trim().replace(/^="(.*)"$/, '$1'));
    if (line < bodyLine && !isHeading) return separator === ' ' ? [plain.join(' ')] : plain;
    // Free text after the last column of a table with spaces stays in that column.
    const fitted = Array.from({ length: width }, (_, i) =>
      i < width - 1 ? (plain[i] ?? '') : plain.slice(i).join(' ').trim(),
    );
    if (isHeading) return [...fitted, title];
    return [...fitted, wordCell(cells, table) === undefined ? '' : (next.next().value ?? '')];
  });
  return writeRows(rows, separator === ';' ? ';' : ',');
}
