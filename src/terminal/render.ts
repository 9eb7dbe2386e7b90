import { stripVTControlCharacters } from 'node:util';
import type { Reply } from '../framework/reply.js';
import { printable } from '../text/errors.js';
import { figure } from '../text/format.js';

const LARGEST_FILE_SHOWN = 100_000;
const BLOCK_INDENT = '    ';
const LIST_MARK = /^ *(?:-|\d+\.) /;
const MARKUP = /```\n([^`]*)\n```|`([^`]+)`|\*\*(.+?)\*\*|\|\||^-# |<@[^>]+>|<(https:[^>]+)>/gm;

export interface Look {
  bold: boolean;
  /** At the prompt, commands keep their slash. */
  slashes: boolean;
  /** Where prose wraps; absent for a pipe. */
  columns?: number;
}

/** Breaks a line at spaces, and begins each further line with `indent`. A word longer than a line stays whole. */
export function wrapLine(line: string, columns: number | undefined, indent = ''): string {
  if (columns === undefined || line.length <= columns) return line;
  const lines = [''];
  let width = 0;
  for (const [spaced, word] of line.matchAll(/ *([^ ]+)/g)) {
    const added = stripVTControlCharacters(spaced).length;
    if (width > indent.length && width + added > columns) {
      lines.push(indent + word);
      width = indent.length + stripVTControlCharacters(word).length;
    } else {
      lines[lines.length - 1] += spaced;
      width += added;
    }
  }
  return lines.join('\n');
}

/** Turns a reply's Markdown into text for a terminal. */
export function renderText(text: string, look: Look): string {
  const wrap = (line: string): string =>
    line.startsWith(BLOCK_INDENT)
      ? line
      : wrapLine(line, look.columns, ' '.repeat(LIST_MARK.exec(line)?.[0].length ?? 0));
  return withoutMarkup(printable(text), look).replace(/.+/g, wrap);
}

function withoutMarkup(text: string, look: Look): string {
  return text.replace(MARKUP, (match, block?: string, span?: string, strong?: string, link?: string) => {
    if (block !== undefined) return block.replace(/^(?=.)/gm, BLOCK_INDENT);
    if (span !== undefined) {
      if (/^[01_]+$/.test(span)) return span;
      return look.slashes ? match : match.replace(/^`\/pnw /, '`pnw ');
    }
    if (strong !== undefined)
      return look.bold ? `\x1b[1m${withoutMarkup(strong, look)}\x1b[22m` : withoutMarkup(strong, look);
    // The only member in a terminal is the reader.
    return link ?? (match.startsWith('<@') ? 'you' : '');
  });
}

/** A reply with its files written out below it. */
export function renderReply({ text, files = [] }: Reply, look: Look): string {
  const attached = files.map(({ name, content }) =>
    typeof content === 'string' && content.length <= LARGEST_FILE_SHOWN
      ? `── ${name} ──\n${printable(content)}`
      : `── ${name}: ${figure(content.length)} bytes, too much to show. Redirect the output, or use --json. ──\n`,
  );
  return `${renderText(text, look)}\n${attached.join('')}`;
}

export function lookOf(stream: NodeJS.WriteStream, slashes: boolean): Look {
  if (!stream.isTTY) return { bold: false, slashes };
  return { bold: stream.hasColors(), slashes, columns: stream.columns || undefined };
}
