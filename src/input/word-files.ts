import { InputError, UserError } from '../text/errors.js';
import { echo, figure } from '../text/format.js';
import { LineCollector } from '../text/lines.js';
import { MAX_FILE_BYTES, MAX_FILE_SYMBOLS, MAX_WORD_LENGTH } from './limits.js';
import { parseWord } from './words.js';

/** Room for a title and the like above the name of the column. */
const MOST_HEADING_LINES = 4;

export interface WordFile {
  /** The words, each followed by a line feed. One string costs far less than a million small ones. */
  lines: string;
  /** What was skipped, in words for the user. */
  note?: string;
}

export function fileTooLarge(): UserError {
  return new UserError(`That file is too large: the limit is ${MAX_FILE_BYTES / 2 ** 20} MiB.`);
}

/** Reads a stream to its end, and gives up as soon as it passes the limit on files. */
export async function readLimited(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const kept: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) throw fileTooLarge();
    kept.push(chunk);
  }
  return Buffer.concat(kept);
}

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no mark, UTF-16 shows in the zero byte beside each ASCII character.
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 1024);
  for (const [i, byte] of sample.entries()) if (byte === 0) zeros[i % 2]++;
  if (Math.max(...zeros) * 4 <= sample.length) return 'utf-8';
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

export function decodeText(bytes: Uint8Array): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text.includes('\0')) throw new InputError('That is not a text file. Save it as plain text, in UTF-8 or UTF-16.');
  // Old Windows tools end a file with Ctrl-Z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

/** The lines that hold more than a comment, a code fence or a spreadsheet's empty cells, with their numbers. */
function* contentLines(text: string): Generator<[number, string], void> {
  let number = 0;
  for (const [, line] of text.matchAll(/([^\r\n\u0085\u2028\u2029]*)(?:\r{0,2}\n|[\r\u0085\u2028\u2029]|$)/g)) {
    number++;
    const comment = line.indexOf('#');
    let end = comment < 0 ? line.length : comment;
    while (end > 0 && /[\s;]/.test(line[end - 1])) end--;
    const content = line.slice(0, end);
    if (/[^\s\p{Cf},"`]/u.test(content)) yield [number, content];
  }
}

/** A heading is at least half letters that no word uses. `1O01` and `abxa` are slips, which must be reported. */
function isHeading(line: string): boolean {
  const sample = line.slice(0, 200);
  const foreign = sample.match(/[^\P{L}abAB]/gu)?.length ?? 0;
  const symbols = sample.match(/[01abAB]/g)?.length ?? 0;
  return foreign > symbols || (foreign === symbols && foreign > 1);
}

function cellCount(line: string): number {
  return line.split(/[,;\t]/, 50).filter((cell) => cell.trim()).length;
}

/** Reads a word a line, or with `join` all lines as one word. */
export function parseWordFile(bytes: Uint8Array, join: boolean): WordFile {
  const words = new LineCollector(join ? '' : '\n');
  const headings: { number: number; line: string }[] = [];
  let symbols = 0;

  for (const [number, line] of contentLines(decodeText(bytes))) {
    if (symbols === 0 && headings.length < MOST_HEADING_LINES && isHeading(line)) {
      headings.push({ number, line });
      continue;
    }
    // Commas may stand within a word, so a table's columns would silently run together.
    if (symbols === 0 && cellCount(line) > 1 && cellCount(line) === cellCount(headings.at(-1)?.line ?? '')) {
      throw new InputError(`Line ${figure(number)} has several columns. Save the column of words by itself.`);
    }
    let word: string;
    try {
      word = parseWord(line, MAX_WORD_LENGTH);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`Line ${figure(number)}: ${error.message}`) : error;
    }
    symbols += word.length;
    const limit = join ? MAX_WORD_LENGTH : MAX_FILE_SYMBOLS;
    if (symbols > limit) {
      throw new InputError(`Line ${figure(number)}: together the lines pass the limit of ${figure(limit)} symbols.`);
    }
    words.add(word);
  }

  const notes = headings.map(({ number, line }) => `Skipped line ${figure(number)} as a heading: ${echo(line)}.`);
  const note = notes.join(' ') || undefined;
  if (symbols === 0) throw new InputError(`That file holds no word. ${note ?? 'Write one word on each line.'}`);
  return { lines: words.text() + (join ? '\n' : ''), note };
}
