import { InputError } from '../text/errors.js';
import { code, counted, listed } from '../text/format.js';
import { columnName, skippedNotes, type Tally } from './accounting.js';
import type { LaidOutFile } from './layout.js';

/** Says what was read, and what was skipped or joined. Throws where no word was read. */
export function summarise({ layout, source, notes }: LaidOutFile, tally: Tally): string | undefined {
  const names = tally.columns.map((index) => columnName(index, layout.table?.heading?.cells[index]));
  const note = [
    source && tally.words > 0 && `Read ${counted(tally.words, 'word')} from ${source}.`,
    names[0] && `Left out column${names[1] ? 's' : ''} ${listed(names)}, which ${code('column')} can choose instead.`,
    ...notes,
    ...skippedNotes(tally, layout.unit),
    tally.prefixNote,
  ]
    .filter(Boolean)
    .join(' ');
  if (tally.words === 0) throw new InputError(`That file holds no word. ${note || 'Write one word on each line.'}`);
  return note || undefined;
}
