import { InputError } from '../text/errors.js';
import { code, echo, figure } from '../text/format.js';
import { countLines, eachLine, LineCollector } from '../text/lines.js';
import { gunzip, isGzip, isZip, zipEntries } from './archives.js';
import { chooseColumn, isInOnesAndTwos, nameOf } from './columns.js';
import { decodeText, encodingOf, GUESSED_ENCODING } from './decoding.js';
import { type List, readList } from './lists.js';
import { describeLines, type Labels } from './plain-lines.js';
import {
  allowsQuoting,
  holdsNothing,
  joinCells,
  type Piece,
  type Separator,
  splitRows,
  UNIT_SEPARATOR,
} from './rows.js';
import { describeTable, findTable, type Line, type Table } from './tables.js';

// A file is read in two steps. This is the first: it decides the file's shape from its beginning, and cuts it into
// pieces. The second, in pieces.ts, takes the words from one piece at a time, so that no task holds a thread for long.

const CHARACTERS_PER_PIECE = 50_000;
const SAMPLE_LINES = 400;
const FEWEST_SAMPLE_LINES = 16;
const SAMPLE_CHARACTERS = 30_000;
const LONGEST_SAMPLE_LINE = 5000;

/** What the user chose. */
export interface FileOptions {
  join: boolean;
  column?: string;
  sheet?: string;
}

export interface TableLayout {
  separator: Separator;
  column: number;
  width: number;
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

/** The first lines that hold anything, with long words cut short. */
function sampleOf(text: string, keeps = (line: string): boolean => !holdsNothing(line)): Line[] {
  const lines: Line[] = [];
  let [number, size] = [0, 0];
  for (const line of eachLine(text)) {
    number++;
    if (!line || !keeps(line)) continue;
    const shortened = line.replace(/[01]{65,}|[ab]{65,}/g, (run) => run.slice(0, 64)).slice(0, LONGEST_SAMPLE_LINE);
    size += shortened.length;
    const count = lines.push({ number, text: shortened });
    if (count >= SAMPLE_LINES || (count >= FEWEST_SAMPLE_LINES && size > SAMPLE_CHARACTERS)) break;
  }
  return lines;
}

/** Cuts at line ends, and where cells may be quoted, at one that is outside any quotes if there is one near. */
function cutIntoPieces(text: string, hasQuoting: boolean, firstLine = 1): Piece[] {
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

function skippedNote(unit: Layout['unit'], number: number, text: string): string {
  return `Skipped ${unit} ${figure(number)} as a heading: ${echo(text)}.`;
}

function layOutTable(table: Table, unit: Layout['unit'], wanted: string | undefined): Omit<LaidOutFile, 'pieces'> {
  const { separator, titles, heading, columns, body } = table;
  const twoIsZero = !heading && separator === ' ' && isInOnesAndTwos(columns) && (wanted ?? '2') === '2';
  const { column, note } = chooseColumn(columns, twoIsZero ? '2' : wanted);
  const width =
    separator === ' ' || (heading && allowsQuoting(separator)) ? (heading ?? body[0]).cells.length : columns.length;
  return {
    layout: {
      unit,
      bodyLine: ((heading ?? titles.at(-1))?.line ?? 0) + 1,
      table: { separator, column: column.index, width, heading, twoIsZero },
    },
    source: heading || columns.length > 1 ? `column ${nameOf(column)}` : 'a list',
    notes: [
      note,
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
  const sample = sampleOf(text, (line) => line.replaceAll(UNIT_SEPARATOR, '').trim() !== '');
  const split = await splitRows(
    { text: sample.map((line) => `${line.text}\n`).join(''), firstLine: 0 },
    UNIT_SEPARATOR,
  );
  const rows = split.map(({ line, cells }) => ({ line: sample[line].number - 1 + firstLine, cells }));
  const file = layOutTable(describeTable(rows, UNIT_SEPARATOR, rows[0]?.line === 0), unit, wanted);
  return { ...file, notes: [list.note, ...file.notes], pieces: cutIntoPieces(text, false, firstLine) };
}

async function layOutText(bytes: Uint8Array, { column }: FileOptions): Promise<LaidOutFile> {
  const text = `${decodeText(bytes).replace(/\r\r\n|\r\n?|[\u0085\u2028\u2029]/g, '\n')}\n`;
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
    if (encodingOf(bytes) === GUESSED_ENCODING)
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
  const file = await layOutList(sheet, 'row', options.column);
  const column = file.layout.table?.column ?? 0;
  if (sheet.numberColumns.has(column)) {
    file.notes.push(
      '**Words there are stored as numbers, so any leading 0s are lost.** Format the column as text before you enter them.',
    );
  }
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
