import { isFiltered, type Selection } from '../engine/listing/selection.js';
import { cached, type QueryContext, runTask, SPLIT_SECONDS, selectionKey } from './context.js';

// A prefix can make a count far easier than its shape tells. So one that looks long is first tried for a moment.
// Without a filter the estimates are close, and a trial would only waste that moment.

/** Up to this estimate, the count itself is the trial. */
const TRIED_FROM_SECONDS = 3;

/** The counts by weight, if the selection is estimated at these many `seconds` and yet is counted at once. */
export async function countsByTrial(
  context: QueryContext,
  { n, d, prefix, palindromes }: Selection,
  seconds: number,
): Promise<bigint[] | undefined> {
  const selection = { n, d, prefix, palindromes };
  if (seconds <= TRIED_FROM_SECONDS || !isFiltered(selection)) return undefined;
  const counts = await cached(context, `trial:${selectionKey(selection)}`, (shared) =>
    runTask(shared, 'medium', 'counts.trial', selection),
  );
  return counts?.map(BigInt);
}

/** The estimate `seconds` for counting a selection, or the time of one task if a trial shows that to be enough. */
export async function triedSeconds(context: QueryContext, selection: Selection, seconds: number): Promise<number> {
  return (await countsByTrial(context, selection, seconds)) ? SPLIT_SECONDS : seconds;
}
