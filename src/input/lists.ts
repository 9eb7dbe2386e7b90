import { InputError } from '../text/errors.js';
import { echo, figure } from '../text/format.js';
import { countLines, eachLine } from '../text/lines.js';
import { tooLargeUnpacked } from './archives.js';
import { isWordHeading } from './cells.js';
import { MAX_FILE_BYTES } from './limits.js';
import { type Literal, NotALiteral, parseLiterals } from './literals.js';
import { looksLikeWord } from './words.js';

// What programs print (JSON, Python, R, FASTA) is turned into the rows of a table, and then read as any table is.

export interface List {
  heading?: string[];
  /** A text stands for a row of one cell. */
  rows: (string | string[])[];
  note?: string;
}

const MOST_FIELDS = 200;
const OPENS_A_LITERAL = /^(?:[\w. [\]]{1,50}(?:=|<-|:) *)?(?:[a-z.]{1,12}\(|[[({])/i;
/** Brackets and commas may stand within a word. A quoted item, a key or an inner list shows that this is more. */
const SURELY_A_LITERAL = /^[^"']{0,200}[[({,]\s*[bu]?["']|^\{\s*\w+\s*:|^\[word:/;
const MAYBE_A_LITERAL = /^[^[({]{0,60}[[{]\s*[[({]|^[^[({]{1,60}[=(-] *[[({]|^c\(|^[[{]\s*(\n|\w+\s*,)/;
const R_LINE = /^ *\[(\d+)\] +(.*)$/;

const isText = (value: Literal): value is string => typeof value === 'string';
const isMap = (value: Literal): value is Map<string, Literal> => value instanceof Map;

/** `[1, 0, 0]` is one word, not three. */
function spelledWord(value: Literal): string | undefined {
  const isSpelled = Array.isArray(value) && value.every((item) => isText(item) && /^[01ab]$/i.test(item));
  return isSpelled && value.length > 0 ? value.join('') : undefined;
}

function cellOf(value: Literal): string {
  if (isText(value)) return value;
  return spelledWord(value) ?? [...value.values()].map(cellOf).join('; ');
}

/** An inner object's fields become columns such as `result.word`. */
function fieldsOf(record: Map<string, Literal>, prefix = ''): [string, Literal][] {
  return [...record].flatMap(([key, value]): [string, Literal][] =>
    isMap(value) ? fieldsOf(value, `${prefix}${key.slice(0, 100)}.`) : [[prefix + key, value]],
  );
}

function fromRecords(records: Map<string, Literal>[]): List {
  const columns = new Map<string, number>();
  const rows = records.map((record) => {
    const row: string[] = [];
    for (const [key, value] of [...record.values()].some(isMap) ? fieldsOf(record) : record) {
      if (!columns.has(key)) columns.set(key, columns.size);
      if (columns.size > MOST_FIELDS) throw new InputError(`That list has more than ${MOST_FIELDS} different fields.`);
      if (columns.size * records.length > MAX_FILE_BYTES) throw tooLargeUnpacked();
      row[columns.get(key) ?? 0] = cellOf(value);
    }
    return Array.from(row, (cell = '') => cell);
  });
  return { heading: [...columns.keys()], rows };
}

function fromArray(items: Literal[]): List {
  const word = spelledWord(items);
  if (word) return { rows: [word], note: word.length > 1 ? 'I read that list of single symbols as one word.' : '' };
  if (items.length > 0 && items.every(isMap)) return fromRecords(items);
  if (items.every(isText)) return { rows: items };
  const rows = items.map((item) => (Array.isArray(item) ? (spelledWord(item) ?? item.map(cellOf)) : cellOf(item)));
  // Lists of unequal length, such as classes, are no table.
  const lists = rows.filter((row) => Array.isArray(row));
  const isTable = rows.length > 1 && lists.every((row) => row.length === lists[0].length);
  return { rows: isTable || !lists.every((row) => row.every(looksLikeWord)) ? rows : rows.flat() };
}

/** Columns of equal length under their names: `{"id": […], "word": […]}`, or as pandas keys each cell by its row. */
function fromColumns(columns: [string, Literal[] | Map<string, Literal>][]): List {
  const cells = columns.map(([, column]) => [...column.values()].map(cellOf));
  const height = Math.max(...cells.map((column) => column.length));
  if (height * columns.length > MAX_FILE_BYTES) throw tooLargeUnpacked();
  const rows = Array.from({ length: height }, (_, i) => cells.map((column) => column[i] ?? ''));
  return { heading: columns.map(([key]) => key), rows };
}

function fromMap(map: Map<string, Literal>): List {
  const entries = [...map];
  const lists = entries.filter((entry): entry is [string, Literal[]] => Array.isArray(entry[1]));
  const isFew = entries.length <= MOST_FIELDS;
  const [names, data] = [map.get('columns'), map.get('data')];
  if (Array.isArray(names) && Array.isArray(data)) return { ...fromArray(data), heading: names.map(cellOf) };
  const nested = lists.filter(([, items]) => items.some(isMap));
  if (nested.length === 1 || (lists.length === 1 && !spelledWord(lists[0][1]))) {
    const [key, items] = nested[0] ?? lists[0];
    return { ...fromArray(items), note: entries.length > 1 ? `I read the list ${echo(key)} alone.` : '' };
  }
  const hasWords = entries.some(([key]) => isWordHeading(key));
  if (isFew && lists.some(([, items]) => !spelledWord(items))) return fromColumns(lists);
  const maps = entries.filter((entry): entry is [string, Map<string, Literal>] => isMap(entry[1]));
  if (maps.length === entries.length) {
    if (maps.length === 1) return fromMap(maps[0][1]);
    if (isFew && (hasWords || maps[0][1].has('0'))) return fromColumns(maps);
    return fromRecords(maps.map(([key, record]) => new Map([['(key)', key], ...record])));
  }
  if (hasWords) return fromRecords([map]);
  return { heading: ['(key)', '(value)'], rows: entries.map(([key, value]) => [key, cellOf(value)]) };
}

function readLiterals(text: string, start: string): List | undefined {
  const isSure = SURELY_A_LITERAL.test(start);
  if (!OPENS_A_LITERAL.test(start) || !(isSure || MAYBE_A_LITERAL.test(start))) return undefined;
  try {
    const values = parseLiterals(text);
    // Lines such as [1101, 0010] are a word each.
    if (values.length > 1 && !isSure && !start.includes('=')) return undefined;
    const value = values.length === 1 ? values[0] : values;
    return isMap(value) ? fromMap(value) : fromArray(value as Literal[]);
  } catch (error) {
    if (!(error instanceof NotALiteral)) throw error;
    if (looksLikeWord(start.split('\n')[0]) && !/^\W*["'][^\n]*["'],/.test(start)) return undefined;
    if (!isSure || !/^[[{]/.test(start)) return undefined;
    const line = figure(countLines(text.slice(0, Math.min(error.index, text.trimEnd().length))) + 1);
    throw new InputError(`Line ${line}: this begins as a JSON or Python list, but is broken or cut short here.`);
  }
}

/** R numbers each line of a vector by its first item: `[1] "110" "101"`, then `[3] "011"`. */
function readRVectors(text: string): List | undefined {
  const vectors: string[][] = [];
  for (const line of eachLine(text)) {
    if (/^\s*($|#|>|```|\[\[\d+\]\]$)/.test(line)) continue;
    const [, position, rest] = R_LINE.exec(line) ?? [];
    if (position === '1') vectors.push([]);
    const items = vectors[vectors.length - 1];
    if (Number(position) !== items?.length + 1) return undefined;
    for (const item of rest.match(/"[^"]*"|\S+/g) ?? []) items.push(item.replaceAll('"', ''));
  }
  return fromArray(vectors.length === 1 ? vectors[0] : vectors.flatMap((items) => spelledWord(items) ?? items));
}

/** `>name`, then the word on any number of lines. */
function readFasta(text: string): List {
  const rows: string[][] = [];
  for (const line of eachLine(text)) {
    const content = line.trim();
    if (content.startsWith('>')) rows.push([content.slice(1).trim(), '']);
    else if (rows.length > 0 && !/^[#;]|^```/.test(content)) rows[rows.length - 1][1] += content;
  }
  return { heading: ['name', 'word'], rows };
}

/** The rows of a text that is a program's list; undefined for any other. `lines` are its first that hold anything. */
export function readList(text: string, lines: string[]): List | undefined {
  const start = lines.slice(0, 20).join('\n').slice(0, 1000).trimStart();
  const vector = /^(>.*\n|\[\[1\]\]\n)* *\[1\] /.test(start) ? readRVectors(text) : undefined;
  if (vector) return vector;
  if (/^(;.*\n)*>.*\n[^>]/.test(start) && !/^>>> /.test(start)) return readFasta(text);
  return readLiterals(text.replace(/^(```|>>> ).*/gm, ''), start.replace(/^(>>> .*\n)+/, ''));
}
