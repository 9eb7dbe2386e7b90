import { setImmediate } from 'node:timers/promises';
import { DRAWS_PER_WORD, seededOffset, seedOrNew } from '../engine/listing/seeded-words.js';
import type { Selection } from '../engine/listing/selection.js';
import { sum } from '../engine/numbers.js';
import { OutOfReach } from '../text/errors.js';
import { type QueryContext, runTask } from './context.js';
import { COUNTS_PER_SEARCH, lexAtOffset } from './jumps.js';
import { countThatFits, secondsToSuggest } from './refusals.js';
import { countsOfSelection } from './selections.js';
import { tryCount } from './trials.js';

/** This many failed draws take a few milliseconds. */
const QUICK_DRAWS = 10_000;
/** A request for more words than this is a long job. */
const FEW_WORDS = 40;

async function countRareWords(context: QueryContext, selection: Selection): Promise<bigint> {
  const room = (await secondsToSuggest(context)) / COUNTS_PER_SEARCH;
  if ((await tryCount(context, selection)).seconds > room) {
    throw new OutOfReach(
      'Prefix normal words with that prefix are too rare to hit by chance, and too many to count. ' +
        `${countThatFits(selection, room)} would fit, as would a prefix with more 1s.`,
    );
  }
  return sum(await countsOfSelection(context, selection));
}

/**
 * Uniformly drawn words of a selection that holds one: those of the library's `randomWords`. Where the prefix makes
 * prefix normal words too rare to hit, it counts them and draws indexes.
 */
export async function drawFrom(
  context: QueryContext,
  selection: Selection,
  count: number,
  givenSeed: number | undefined,
): Promise<string[]> {
  if (count > FEW_WORDS) context.request.claimLong();
  const seed = seedOrNew(givenSeed);
  const words: string[] = [];
  while (words.length < count) {
    const word =
      (await runTask(context, 'quick', 'listings.drawSeeded', selection, seed, words.length, QUICK_DRAWS)) ??
      (await runTask(context, 'medium', 'listings.drawSeeded', selection, seed, words.length, DRAWS_PER_WORD));
    if (!word) break;
    words.push(word);
    // A terminal runs these tasks on its event loop, which must turn for Ctrl-C to be heard.
    await setImmediate();
  }
  if (words.length === count) return words;
  const total = await countRareWords(context, selection);
  while (words.length < count) {
    words.push((await lexAtOffset(context, selection, seededOffset(total, seed, words.length))) as string);
    await setImmediate();
  }
  return words;
}
