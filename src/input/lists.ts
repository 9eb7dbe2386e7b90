import { InputError } from '../text/errors.js';
import { echo, figure } from '../text/format.js';
import { countLines } from '../text/lines.js';
import { tooLargeUnpacked } from './archives.js';
import { isWordHeading } from './cells.js';
import type { Column } from './columns.js';
import { MAX_FILE_BYTES } from './limits.js';
import { type Literal, NotALiteral, parseLiterals } from './literals.js';
import { looksLikeWord } from './words.js';

// Turns the nested lists and records of JSON, Python and the like into the rows of a table.

export interface List {
  heading?: string[];
  /** A text stands for a row of one cell. */
  rows: Iterable<string | string[]>;
  note?: string;
  /** Whether a column's words were stored as numbers. */
  areNumbers?(column: Column): boolean;
}

const MOST_FIELDS = 200;
const OPENS_A_LITERAL = /^(?:[\w. [\]]{1,50}(?:=|<-|:) *)?(?:[a-z.]{1,12}\(|[[({])/i;
/** Brackets and commas may stand within a word. A quoted item, a key or an inner list shows that this is more. */
const SURELY_A_LITERAL = /^[^"']{0,200}[[({,]\s*[bu]?["']|^\{\s*\w+\s*:|^\[word:/;
const MAYBE_A_LITERAL = /^[^[({]{0,60}[[{]\s*[[({]|^[^[({]{1,60}[=(-] *[[({]|^c\(|^[[{]\s*(\n|\w+\s*,)/;

const isText = (value: Literal): value is string => typeof value === 'string';
const isMap = (value: Literal): value is Map<string, Literal> => value instanceof Map;

/** `[1, 0, 0]` is one word, not three. */
export function spelledWord(value: Literal): string | undefined {
  const isSpelled =
    Array.isArray(value) && value.every((item) => isText(item) && item.length === 1 && '01abAB'.includes(item));
  return isSpelled && value.length > 0 ? value.join('') : undefined;
}

function cellOf(value: Literal): string {
  if (isText(value)) return value;
  return spelledWord(value) ?? [...value.values()].map(cellOf).join('; ');
}

function fromRecords(records: Map<string, Literal>[]): List {
  const columns = new Map<string, number>();
  const addColumn = (key: string): number => {
    if (columns.size === MOST_FIELDS) throw new InputError(`That list has more than ${MOST_FIELDS} different fields.`);
    if (columns.size * records.length > MAX_FILE_BYTES) throw tooLargeUnpacked();
    return columns.set(key, columns.size).size - 1;
  };
  /** An inner object's fields become columns such as `result.word`. */
  const fill = (row: string[], record: Map<string, Literal>, prefix: string): string[] => {
    for (const [key, value] of record) {
      if (isMap(value)) fill(row, value, `${prefix}${key.slice(0, 100)}.`);
      else row[columns.get(prefix + key) ?? addColumn(prefix + key)] = cellOf(value);
    }
    return row;
  };
  const rows = records.map((record) => fill(new Array(columns.size).fill(''), record, ''));
  return { heading: [...columns.keys()], rows };
}

export function fromArray(items: Literal[]): List {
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

/** Undefined where the text, whose first lines are `start`, is no literal. */
export function readLiterals(text: string, start: string): List | undefined {
  const isSure = SURELY_A_LITERAL.test(start);
  // One line of single symbols is a word as it is typed.
  if (/^\[[01, ]*\]\s*$/.test(text) && !/[01]{2}/.test(text)) return undefined;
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
