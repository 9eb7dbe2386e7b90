import type { Reply } from '../framework/reply.js';
import { figure } from '../text/format.js';

const LARGEST_FILE_SHOWN = 100_000;
const MARKUP = /```\n([^`]*)\n```|`([^`]+)`|\*\*(.+?)\*\*|\|\||^-# |<@[^>]+>|<(https:[^>]+)>/gm;

export interface Look {
  bold: boolean;
  /** At the prompt, commands keep their slash. */
  slashes: boolean;
}

/** Turns a reply's Markdown into text for a terminal. */
export function renderText(text: string, look: Look): string {
  return text.replace(MARKUP, (match, block?: string, span?: string, strong?: string, link?: string) => {
    if (block !== undefined) return block.replace(/^(?=.)/gm, '    ');
    if (span !== undefined) {
      if (/^[01_]+$/.test(span)) return span;
      return look.slashes ? match : match.replace(/^`\/pnw /, '`pnw ');
    }
    if (strong !== undefined)
      return look.bold ? `\x1b[1m${renderText(strong, look)}\x1b[22m` : renderText(strong, look);
    // The only member in a terminal is the reader.
    return link ?? (match.startsWith('<@') ? 'you' : '');
  });
}

/** A reply with its files written out below it. */
export function renderReply({ text, files = [] }: Reply, look: Look): string {
  const attached = files.map(({ name, content }) =>
    typeof content === 'string' && content.length <= LARGEST_FILE_SHOWN
      ? `── ${name} ──\n${content}`
      : `── ${name}: ${figure(content.length)} bytes, too much to show. Redirect the output, or use --json. ──\n`,
  );
  return `${renderText(text, look)}\n${attached.join('')}`;
}

export function lookOf(stream: NodeJS.WriteStream, slashes: boolean): Look {
  return { bold: stream.isTTY === true && stream.hasColors(), slashes };
}
