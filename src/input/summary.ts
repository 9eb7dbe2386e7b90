import { InputError } from '../text/errors.js';
import { code, counted, echo, figure } from '../text/format.js';
import type { LaidOutFile } from './layout.js';

export type Oddity = 'empty' | 'grouped' | 'comment';

/** What has been read so far. It is passed from each piece to the next. */
export interface Tally {
  words: number;
  symbols: number;
  /** How many lines of each kind need a note, and the first of them. */
  oddities: Partial<Record<Oddity, { count: number; line: number; text: string }>>;
  prefixNote?: string;
}

export const NOTHING_READ: Tally = { words: 0, symbols: 0, oddities: {} };

/** Says what was read, and what was skipped or joined. Throws where no word was read. */
export function summarise(
  { layout, source, notes }: LaidOutFile,
  { words, oddities, prefixNote }: Tally,
): string | undefined {
  const { empty, grouped, comment } = oddities;
  const place = ({ count, line }: { count: number; line: number }): string =>
    `${layout.unit} ${figure(line)}${count > 1 ? ` and ${figure(count - 1)} more` : ''}`;
  const remedy = layout.table
    ? ''
    : ` If they are separate words, give each a line; if columns, choose one with ${code('column')}.`;
  const note = [
    source && words > 0 && `Read ${counted(words, 'word')} from ${source}.`,
    ...notes,
    empty && `Skipped ${place(empty)}, with no word.`,
    comment && `Skipped ${place(comment)} as a comment: ${echo(comment.text)}.`,
    grouped &&
      `Joined the groups of symbols in ${place(grouped)} into one word${grouped.count > 1 ? ' each' : ''}.${remedy}`,
    prefixNote,
  ]
    .filter(Boolean)
    .join(' ');
  if (words === 0) throw new InputError(`That file holds no word. ${note || 'Write one word on each line.'}`);
  return note || undefined;
}
