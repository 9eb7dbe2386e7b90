import { holdsWord, isHeading, isMissing, isNumberHeading, isWordHeading, unwrapped } from './cells.js';
import { type Column, describeColumns, isFlag, isForeign, isIndex, isInOnesAndTwos, isLikelyWords } from './columns.js';
import { type Line, splitSample } from './cutting.js';
import type { Row, Separator } from './rows.js';

const MOST_TITLE_ROWS = 12;
const WIDE_GAP = /\S {2,}\S/;
/** Those that are least likely to stand within a cell come first. */
const SEPARATORS = ['\t', ';', '|', '&', ',', ' '] as const;

/** The beginning of a table. */
export interface Table {
  separator: Separator;
  titles: Row[];
  heading?: Row;
  body: Row[];
  columns: Column[];
}

const filledCells = ({ cells }: Row): string[] => cells.map(unwrapped).filter((cell) => !isMissing(cell));
const isSplit = ({ cells }: Row): boolean => cells.length > 1;
const isMost = (rows: Row[], holds: (row: Row) => boolean): boolean => 2 * rows.filter(holds).length > rows.length;

/** Names that read as words: a spreadsheet's `A,B` over 0s and 1s, or the `,0,1` and `0,1,2` of pandas. */
function hasDefaultNames([first, second]: Row[]): boolean {
  if (!second) return false;
  const cells = first.cells.map(unwrapped);
  if (cells.length > 1 && cells.every((cell, i) => cell === (i === 0 ? '' : String(i - 1)))) return true;
  if (cells.length > 2 && cells.every((cell, i) => cell === String(i))) return true;
  const isLettered = cells.some((cell) => /^[ab]$/i.test(cell)) && cells.every((cell) => !/\d|^[ab]{2,}$/i.test(cell));
  return isLettered && cells.every((cell, i) => !/^[ab]$/i.test(cell) || !/^[ab]+$/i.test(unwrapped(second.cells[i])));
}

/** `length,10`, or `Exercise 1` above rows that each begin with a number or a numbered id. */
function isNumberedTitle(row: Row, rows: Row[]): boolean {
  const [name, number = ''] = row.cells;
  if (!/^1[01]{0,2}$/.test(number) || !/^\p{L}+:?$/u.test(name)) return false;
  return isNumberHeading(name) || isMost(rows, ({ cells }) => /\d/.test(cells[0]));
}

/** The index of the row that names the columns, or -1. Rows above it are titles. */
function findHeading(rows: Row[], anchor: number): number {
  const top = rows.slice(0, MOST_TITLE_ROWS);
  const nameIn = ({ cells }: Row): string => unwrapped(cells[anchor]);
  const rowsBefore = (ends: (row: Row) => boolean): Row[] =>
    top.slice(0, top.some(ends) ? top.findIndex(ends) : undefined);
  // A title may hold a number that looks like a word, as `Week,10` does.
  const named = rowsBefore((row) => holdsWord(nameIn(row)) && !/^1[01]{0,2}$/.test(nameIn(row))).findLastIndex(
    (row) => isWordHeading(nameIn(row)) && isHeading(nameIn(row)),
  );
  if (named >= 0) return named;
  const above = rowsBefore((row) => holdsWord(nameIn(row)) && !isNumberedTitle(row, rows));
  if (hasDefaultNames(rows.slice(above.length))) return above.length;
  const isName = (text: string): boolean => !isMissing(text) && (isHeading(text) || /^\p{L}{1,2}\d$/u.test(text));
  const texts = above.filter((row) => isName(nameIn(row)));
  const fullest = Math.max(...texts.map((row) => filledCells(row).length));
  const heading = texts.findLast((row) => filledCells(row).length === fullest);
  return heading
    ? above.indexOf(heading)
    : above.findLastIndex((row) => row.cells.length <= anchor || holdsWord(nameIn(row)));
}

/** Parts the first rows into titles, a heading and the body. `isHeaded` says that the first row is the heading. */
export function describeTable(rows: Row[], separator: Separator, isHeaded = false): Table {
  const weightOf = ({ words }: Column): number => words.reduce((sum, word) => sum + Math.min(word.length, 8), 0);
  const weights = describeColumns(rows).map(weightOf);
  const anchor = weights.indexOf(weights.reduce((most, weight) => Math.max(most, weight), 0));
  const index = isHeaded ? 0 : findHeading(rows, anchor);
  const body = rows.slice(index + 1);
  const titles = rows.slice(0, Math.max(0, index));
  const unheaded = describeColumns(body);
  let heading: Row | undefined = rows[index];
  // R and pandas print no heading over the names of the rows.
  if (heading && !isHeaded && heading.cells.length === unheaded.length - 1) {
    const hasRowNames = isIndex(unheaded[0]) || (separator.startsWith(' ') && isForeign(unheaded[0]));
    const isEven = body.every(({ cells }) => cells.length === unheaded.length);
    if (hasRowNames && isEven) heading = { ...heading, cells: ['', ...heading.cells] };
  }
  if (
    heading &&
    !isHeaded &&
    (heading.cells.length <= anchor || isNumberedTitle(heading, rows) || (separator === ' ' && !fits(heading, body)))
  ) {
    titles.push(heading);
    heading = undefined;
  }
  return { separator, titles, heading, body, columns: describeColumns(body, heading?.cells) };
}

function fits(heading: Row, body: Row[]): boolean {
  return isMost(body, ({ cells }) => cells.length === heading.cells.length);
}

/** Whether the heading names the columns of the rows below it, and is no mere title with a space or a comma in it. */
function namesColumns({ separator, heading, body, columns }: Table, areWords: boolean, isAligned: boolean): boolean {
  if (!heading || !isSplit(heading)) return false;
  const saysWord = heading.cells.some((cell) => /^word$/i.test(cell.trim()));
  if (separator === ' ') {
    if (isAligned || isIndex(columns[0])) return true;
    // `Binary word` over `1101 0010` is a title over a word in groups. A program's `word form` has no capital.
    if (saysWord && !/\p{Lu}/u.test(heading.cells.join())) return true;
    const named = columns.find((column) => isWordHeading(column.heading) && !isFlag(column));
    return named !== undefined && columns.every((column) => column === named || isFlag(column) || isForeign(column));
  }
  const hasSeveral = (row: Row): boolean => filledCells(row).length > 1;
  if (!body.some(hasSeveral) && !(hasSeveral(heading) && body.some(isSplit))) return false;
  if (!areWords) return true;
  // The commas of `[1, 0, 1]` part no cells.
  if (body.some(({ cells }) => /^\s*[[({][^\])}]*$/.test(cells[0]))) return false;
  if (!hasSeveral(heading)) return body.every(({ cells }) => cells.length === heading.cells.length);
  return saysWord || body.every((row) => filledCells(row).length <= heading.cells.length);
}

/** Spaces and commas may also stand within words, so a table has to show that it is one. */
function isConvincing(table: Table, areWords: boolean, isAligned: boolean): boolean {
  const { separator, body, columns } = table;
  if (namesColumns(table, areWords, isAligned)) return true;
  if (areWords) return false;
  if (separator === ' ' && isInOnesAndTwos(columns)) return true;
  if (separator === ';') return isMost(body, ({ cells }) => cells.slice(1).some((cell) => cell.trim()));
  // In a single line with spaces, anything but an id at its start is more likely a slip.
  const telling = body.length === 1 && separator === ' ' ? columns.slice(0, 1) : columns;
  const hasWords = (column: Column): boolean =>
    isLikelyWords(column) || (columns.length === 2 && column.index === 1 && column.words.length > 0);
  return isMost(body, (row) => filledCells(row).length > 1) && telling.some(isForeign) && columns.some(hasWords);
}

/**
 * The table that the first lines of a text make, if they make one. `areWords` says that each line below the headings
 * could also be read as one word; `isExpected`, that the user has named a column.
 */
export async function findTable(lines: Line[], areWords: boolean, isExpected: boolean): Promise<Table | undefined> {
  const text = lines.map((line) => line.text).join('\n');
  const tableBy = async (separator: Separator): Promise<Table> =>
    describeTable(await splitSample(lines, separator), separator);
  const isEven = ({ body, heading, titles }: Table): boolean =>
    (heading !== undefined || titles.length === 0) && body.every(({ cells }) => cells.length === body[0].cells.length);

  for (const separator of SEPARATORS) {
    if (!text.includes(separator) && !(separator === '|' && text.includes('│'))) continue;
    let table = await tableBy(separator);
    // Where cells hold spaces, only the wider gaps part the columns.
    if (separator === ' ' && WIDE_GAP.test(text) && !isEven(table)) {
      const wide = await tableBy('  ');
      if (isEven(wide) && wide.columns.length > 1) table = wide;
    }
    const isAligned = WIDE_GAP.test(lines.find(({ number }) => number === table.heading?.line)?.text ?? '');
    const hasColumns = isMost(table.body, isSplit);
    if ((isExpected && hasColumns) || isConvincing(table, areWords, isAligned)) return table;
  }
  return undefined;
}
