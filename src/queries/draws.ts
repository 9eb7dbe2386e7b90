import { randomBelow } from '../engine/listing/random.js';
import type { Selection } from '../engine/listing/selection.js';
import { sum } from '../engine/numbers.js';
import { UserError } from '../text/errors.js';
import { type QueryContext, runTask, SPLIT_SECONDS } from './context.js';
import { countSeconds } from './costs.js';
import { COUNTS_PER_SEARCH, lexAtOffset } from './jumps.js';
import { countThatFits, secondsToSuggest } from './refusals.js';
import { countsOfSelection } from './selections.js';

/** Failed draws that take about 10 ms, and about half a second. */
const DRAWS = { quick: 10_000, medium: 1_000_000 };

/**
 * A uniformly drawn word of a selection that holds one. Where the prefix makes prefix normal words too rare to hit, it
 * counts them and draws an index.
 */
export async function drawFrom(context: QueryContext, selection: Selection): Promise<string> {
  if (!selection.prefix) return (await runTask(context, 'quick', 'listings.drawWord', selection, Infinity)) as string;
  const seconds = countSeconds(selection);
  const lanes = seconds <= SPLIT_SECONDS ? (['quick'] as const) : (['quick', 'medium'] as const);
  for (const lane of lanes) {
    const word = await runTask(context, lane, 'listings.drawWord', selection, DRAWS[lane]);
    if (word) return word;
  }
  const room = (await secondsToSuggest(context)) / COUNTS_PER_SEARCH;
  if (seconds > room) {
    throw new UserError(
      'Prefix normal words with that prefix are too rare to hit by chance, and too many to count. ' +
        `${countThatFits(selection, room)} would fit, as would a prefix with more 1s.`,
    );
  }
  const total = sum(await countsOfSelection(context, selection));
  return (await lexAtOffset(context, selection, randomBelow(total, Math.random))) as string;
}
