import { encodingOf } from '../text/encoding.js';
import { UserError } from '../text/errors.js';

// A backup is JSON Lines: a line for each record, and then END_LINE, which shows that the file is whole.
//   {"collection":"games","id":"a1","record":{"version":1,"cells":"1__","players":["7",null]}}
// A record whose stored text would not survive parsing, such as a damaged one, has that `text` in place of `record`.

export interface StoredRecord {
  collection: string;
  id: string;
  text: string;
}

export const RECORD_START = '{"collection":';
export const END_LINE = '{"end":true}\n';
/** Far above any record, and low enough that a file with no line ends cannot fill the memory. */
const LONGEST_LINE = 2 ** 24;
/** LMDB's keys end a little below 2,000 bytes. */
const LONGEST_KEY_BYTES = 1000;

export function parsedOrUndefined(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isRecord = (value: unknown): boolean => isObject(value) && Number.isInteger(value.version);
const isName = (value: unknown): value is string => typeof value === 'string' && /^[^\p{Cc}\p{Cs}]+$/u.test(value);

export function toLine({ collection, id, text }: StoredRecord): string {
  const record = parsedOrUndefined(text);
  const content = isRecord(record) && JSON.stringify(record) === text ? { record } : { text };
  // Escaped, so that a bare U+FFFD always stands for bytes that could not be decoded.
  return `${JSON.stringify({ collection, id, ...content }).replaceAll('\ufffd', '\\ufffd')}\n`;
}

export function fromLine(line: string): StoredRecord | 'end' | { problem: string } {
  if (line.includes('\ufffd')) return { problem: 'it holds bytes that are not text' };
  const value = parsedOrUndefined(line);
  if (!isObject(value)) return { problem: 'it is not a JSON object' };
  if (value.end === true) return 'end';
  const { collection, id, record, text } = value;
  if (!isName(collection) || collection.includes('/')) return { problem: '"collection" must be a name without "/"' };
  if (!isName(id)) return { problem: '"id" must be a string, with no control characters' };
  if (Buffer.byteLength(collection + id) > LONGEST_KEY_BYTES) return { problem: 'its names are too long' };
  if (isRecord(record) && text === undefined) return { collection, id, text: JSON.stringify(record) };
  if (typeof text === 'string' && text !== '' && record === undefined) return { collection, id, text };
  return { problem: 'it needs either a "record" with a "version", or a "text"' };
}

/** The lines of a stream in UTF-8 or UTF-16, as many at a time as have arrived. */
export async function* linesOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string[]> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = '';
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(encodingOf(chunk));
    const lines = decoder.decode(chunk, { stream: true }).split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() as string;
    if (rest.length > LONGEST_LINE) throw new UserError('A line is longer than 16 MiB, so that is not a backup.');
    yield lines;
  }
  yield [rest + (decoder?.decode() ?? '')];
}
