import { isUtf8 } from 'node:buffer';
import { encodingOf } from '../text/encoding.js';
import { InputError, UserError } from '../text/errors.js';
import { MAX_FILE_BYTES } from './limits.js';

export function fileTooLarge(when = ''): UserError {
  return new UserError(`That file is too large${when}: the limit is ${MAX_FILE_BYTES / 2 ** 20} MiB.`);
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

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, i) => bytes[i] === character.charCodeAt(0));
}

const OTHER_FORMATS = [
  ['\xd0\xcf\x11\xe0', 'an old Office file, or one with a password. Save it as .xlsx or .csv, with no password'],
  ['%PDF-', 'a PDF. Copy the words into a text file'],
  ['{\\rtf', 'rich text (RTF). Save it as plain text'],
  ['\xff\xfe\0\0', 'in UTF-32. Save it as UTF-8'],
  ['\0\0\xfe\xff', 'in UTF-32. Save it as UTF-8'],
];

/** A file that is neither UTF-8 nor UTF-16 does not say what it is. Words read the same in all the old code pages. */
export const GUESSED_ENCODING = 'windows-1252';

export function encodingOfFile(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  return encoding !== 'utf-8' || startsWith(bytes, '\xef\xbb\xbf') || isUtf8(bytes) ? encoding : GUESSED_ENCODING;
}

export function decodeText(bytes: Uint8Array): string {
  const format = OTHER_FORMATS.find(([signature]) => startsWith(bytes, signature));
  if (format) throw new InputError(`That file is ${format[1]}.`);
  const encoding = encodingOfFile(bytes);
  // Unless it streams, some versions of Node read Windows-1252 as Latin-1, which has no curly quotes.
  const text = new TextDecoder(encoding).decode(bytes, { stream: encoding === GUESSED_ENCODING });
  if (text.includes('\0')) throw new InputError('That is not a text file. Save it as plain text, .csv or .xlsx.');
  // Old Windows tools end a file with Ctrl-Z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

const [LINE_FEED, RETURN] = [10, 13];

/** Ends every line, the last one too, with a line feed alone. A loop, since `replace` takes a second on short lines. */
export function withLineFeeds(text: string): string {
  if (!/[\r\u0085\u2028\u2029]/.test(text)) return `${text}\n`;
  const units = new Uint16Array(text.length + 1);
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    // A program that converts CR LF a second time leaves CR CR LF.
    if (unit === RETURN && (text[i + 1] === '\n' || text.startsWith('\r\n', i + 1))) continue;
    units[length++] = unit === RETURN || unit === 0x85 || unit === 0x2028 || unit === 0x2029 ? LINE_FEED : unit;
  }
  units[length++] = LINE_FEED;
  return new TextDecoder('utf-16le').decode(units.subarray(0, length));
}
