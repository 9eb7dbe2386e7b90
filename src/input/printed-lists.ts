import { InputError } from '../text/errors.js';
import { echo } from '../text/format.js';
import { eachLine } from '../text/lines.js';
import type { Column } from './columns.js';
import { fromArray, type List, readLiterals, spelledWord } from './lists.js';
import { holdsNothing } from './rows.js';

// What programs print (JSON, Python, R, FASTA) is turned into the rows of a table, and then read as any table is.

const R_LINE = /^ *\[(\d+)\] +(.*)$/;

function itemsOf(printed: string): string[] {
  return (printed.match(/"[^"]*"|\S+/g) ?? []).map((item) => item.replaceAll('"', ''));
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
    for (const item of itemsOf(rest)) items.push(item);
  }
  return fromArray(vectors.length === 1 ? vectors[0] : vectors.flatMap((items) => spelledWord(items) ?? items));
}

/** R prints a matrix under `[,1] [,2]`, each row after `[1,]`, and a wide one in several blocks. */
function readRMatrix(text: string): List | undefined {
  const rows: string[][] = [];
  for (const line of eachLine(text)) {
    if (/^\s*($|#|>|```|\[,\d)/.test(line)) continue;
    const [, position, rest] = /^ *\[(\d+),\](.*)$/.exec(line) ?? [];
    if (Number(position) === rows.length + 1) rows.push([]);
    const row = rows[Number(position) - 1];
    if (!row) throw new InputError(`That begins as a matrix of R, but this line is no row of it: ${echo(line)}.`);
    for (const item of itemsOf(rest)) row.push(item);
  }
  return fromArray(rows);
}

/** `>name`, then the word on any number of lines. */
function* fastaRecords(text: string): Generator<string[], void> {
  let record: string[] | undefined;
  for (const line of eachLine(text)) {
    const content = line.trim();
    if (content[0] === '>') {
      if (record) yield record;
      record = [content.slice(1), ''];
    } else if (record && content[0] !== ';' && !holdsNothing(content)) record[1] += content;
  }
  if (record) yield record;
}

/** The rows of a text that is a program's list; undefined for any other. `lines` are its first that hold anything. */
export function readList(text: string, lines: string[]): List | undefined {
  const start = lines.slice(0, 20).join('\n').slice(0, 1000).trimStart();
  const vector = /^(>.*\n|\[\[1\]\]\n)* *\[1\] /.test(start) ? readRVectors(text) : undefined;
  const list = vector ?? (/^(>.*\n)* *\[,1\]/.test(start) ? readRMatrix(text) : undefined);
  if (!list && /^(;.*\n)*>.*\n[^>]/.test(start) && !/^>>> |^> [01]{2,}$/m.test(start)) {
    return { heading: ['name', 'word'], rows: fastaRecords(text) };
  }
  const printed = list ?? readLiterals(text, start.replace(/^(>>> .*\n)+/, ''));
  const bare = new Set(start.replace(/"[^"]*"|'[^']*'|word: \w+|^ *\[\d+\] /gm, '').match(/\b\d{2,}\b/g));
  const areNumbers = ({ words }: Column): boolean =>
    words.some((word) => bare.has(word)) && !words.some((word) => /^0./.test(word));
  return printed && { ...printed, areNumbers };
}
