import { InputError } from '../text/errors.js';
import { code, echo, figure } from '../text/format.js';
import { LineCollector } from '../text/lines.js';
import { gunzip, isGzip, isZip, zipEntries } from './archives.js';
import { chooseColumn, isInOnesAndTwos, nameOf } from './columns.js';
import { cutIntoPieces, sampleOf, splitSample } from './cutting.js';
import { decodeText, encodingOfFile, GUESSED_ENCODING, withLineFeeds } from './decoding.js';
import type { List } from './lists.js';
import { describeLines, type Labels } from './plain-lines.js';
import { readList } from './printed-lists.js';
import { allowsQuoting, isEmptyRow, joinCells, type Piece, type Separator, UNIT_SEPARATOR } from './rows.js';
import { describeTable, findTable, type Table } from './tables.js';

// A file is read in two steps. This is the first: it decides the file's shape from its beginning, and cuts it into
// pieces. The second, in pieces.ts, takes the words from one piece at a time, so that no task holds a thread for long.

const NUMBERS_WARNING =
  '**Words there are stored as numbers, so any leading 0s are lost.** Store them as text to keep those.';

/** What the user chose. */
export interface FileOptions {
  join: boolean;
  column?: string;
  sheet?: string;
}

export interface TableLayout {
  separator: Separator;
  column: number;
  /** How many columns the word takes: several where each holds one symbol. */
  span: number;
  width: number;
  /** A later column could pass for the words, were it to slide into their place. */
  hasLookalike: boolean;
  heading?: { line: number; cells: string[] };
  /** OEIS writes 2 for 0, since a number has no leading 0s. */
  twoIsZero: boolean;
}

export interface Layout {
  /** What an error calls the place that it names. */
  unit: 'line' | 'row' | 'item';
  /** The lines above this one are titles and headings. */
  bodyLine: number;
  labels?: Labels;
  table?: TableLayout;
}

export interface LaidOutFile {
  layout: Layout;
  pieces: Piece[];
  /** Where the words are, as in "column 2"; absent for plain lines. */
  source?: string;
  notes: (string | undefined)[];
}

function skippedNote(unit: Layout['unit'], number: number, text: string): string {
  return `Skipped ${unit} ${figure(number)} as a heading: ${echo(text)}.`;
}

function layOutTable(
  table: Table,
  unit: Layout['unit'],
  wanted: string | undefined,
  areNumbers?: List['areNumbers'],
): Omit<LaidOutFile, 'pieces'> {
  const { separator, titles, heading, columns, body } = table;
  const twoIsZero = !heading && separator === ' ' && isInOnesAndTwos(columns) && (wanted ?? '2') === '2';
  const { column, span = 1, note } = chooseColumn(columns, twoIsZero ? '2' : wanted);
  const width =
    separator === ' ' || (heading && allowsQuoting(separator)) ? (heading ?? body[0]).cells.length : columns.length;
  const hasLookalike = columns.slice(column.index + 1).some(({ words }) => words.length > 0);
  const place =
    span > 1
      ? `columns ${nameOf(column)} to ${nameOf(columns[column.index + span - 1])}, a symbol from each`
      : `column ${nameOf(column)}`;
  return {
    layout: {
      unit,
      bodyLine: ((heading ?? titles.at(-1))?.line ?? 0) + 1,
      table: { separator, column: column.index, span, width, hasLookalike, heading, twoIsZero },
    },
    source: heading || columns.length > 1 ? place : 'a list',
    notes: [
      note,
      span === 1 && areNumbers?.(column) ? NUMBERS_WARNING : undefined,
      twoIsZero ? 'I read 2 as 0, as OEIS writes these words.' : undefined,
      ...titles.map(({ line, cells }) => skippedNote(unit, line, cells.join(' '))),
    ],
  };
}

async function layOutList(list: List, unit: Layout['unit'], wanted: string | undefined): Promise<LaidOutFile> {
  const lines = new LineCollector();
  if (list.heading) lines.add(joinCells(list.heading));
  for (const row of list.rows) lines.add(joinCells(row));
  const text = lines.text();
  // The heading that was made for a list is not one of its items.
  const firstLine = list.heading ? 0 : 1;
  const sample = sampleOf(text, (line) => !isEmptyRow(line));
  const split = await splitSample(sample, UNIT_SEPARATOR);
  const rows = split.map(({ line, cells }) => ({ line: line - 1 + firstLine, cells }));
  const file = layOutTable(describeTable(rows, UNIT_SEPARATOR, rows[0]?.line === 0), unit, wanted, list.areNumbers);
  return { ...file, notes: [list.note, ...file.notes], pieces: cutIntoPieces(text, false, firstLine) };
}

async function layOutText(bytes: Uint8Array, { column }: FileOptions): Promise<LaidOutFile> {
  const text = withLineFeeds(decodeText(bytes));
  const sample = sampleOf(text);
  const list = readList(
    text,
    sample.map((line) => line.text),
  );
  if (list) return layOutList(list, 'item', column);

  const { labels, headings, areWords, note } = describeLines(sample);
  const isLabelledList = areWords && note !== undefined && column === undefined;
  const table = isLabelledList ? undefined : await findTable(sample, areWords, column !== undefined);
  if (table) {
    const file = layOutTable(table, 'line', column);
    if (encodingOfFile(bytes) === GUESSED_ENCODING)
      file.notes.push('The file is not UTF-8, so I read its other text as Windows-1252.');
    return { ...file, pieces: cutIntoPieces(text, allowsQuoting(table.separator)) };
  }
  const names = ['1', 'a', ...headings.map((line) => line.text.replace(/^[\s"|]+|[\s",|]+$/g, '').toLowerCase())];
  if (column !== undefined && !names.includes(column.toLowerCase())) {
    throw new InputError(`There is no column ${echo(column)}: that file has one column. Leave ${code('column')} out.`);
  }
  return {
    layout: { unit: 'line', bodyLine: (headings.at(-1)?.number ?? 0) + 1, labels },
    pieces: cutIntoPieces(text, false),
    notes: [...headings.map((line) => skippedNote('line', line.number, line.text)), note],
  };
}

async function layOutWorkbook(entries: Map<string, () => Buffer>, options: FileOptions): Promise<LaidOutFile> {
  const sheet = await (await import('./workbooks.js')).readWorkbook(entries, options.sheet);
  const areNumbers: List['areNumbers'] = ({ index }) => sheet.numberColumns.has(index);
  const file = await layOutList({ rows: sheet.rows, areNumbers }, 'row', options.column);
  return { ...file, source: `${file.source === 'a list' ? '' : `${file.source} of `}sheet ${echo(sheet.name)}` };
}

/** Unpacks a file, decides its shape, and finds where its words stand. */
export async function layOutFile(packed: Uint8Array, options: FileOptions): Promise<LaidOutFile> {
  let bytes = isGzip(packed) ? gunzip(packed) : packed;
  if (isZip(bytes)) {
    const entries = zipEntries(bytes);
    if (entries.has('xl/workbook.xml')) return layOutWorkbook(entries, options);
    const files = [...entries].filter(([name]) => !/\/$|^__MACOSX\//.test(name));
    if (files.length !== 1) {
      throw new InputError(
        'That is an archive or a document that I cannot read. Save the words as .xlsx, .csv or .txt.',
      );
    }
    bytes = files[0][1]();
  }
  if (options.sheet !== undefined) throw new InputError(`That file is no workbook. Leave ${code('sheet')} out.`);
  return layOutText(bytes, options);
}
