import { range } from '../engine/numbers.js';
import type { Offence, Stretch } from '../engine/words/forms.js';
import { runParts } from '../scheduler/parts.js';
import type { Lane } from '../scheduler/runner.js';
import { type QueryContext, runTask, singleFlight } from './context.js';

/** Up to this length, the trip to a thread takes longer than the work. */
const LONGEST_INLINE_WORD = 64;
/** Even the worst word of this length takes only milliseconds. */
const LONGEST_QUICK_WORD = 20_000;
const SYMBOLS_PER_PART = 125_000;
/** About a fifth of a second. Random and periodic words of a million symbols need less, and so no parts. */
const STEPS_PER_TASK = 2e8;

export function laneForText(length: number): Lane {
  return length <= LONGEST_QUICK_WORD ? 'quick' : 'long';
}

/**
 * The lane for a task that reads the word a few times over, or has a limit on its steps. A long word makes its request
 * a long job however short its tasks are, so that no member can hold many such words in memory.
 */
export function claimLaneFor({ request }: QueryContext, word: string): Lane {
  if (word.length <= LONGEST_INLINE_WORD) return 'inline';
  if (word.length <= LONGEST_QUICK_WORD) return 'quick';
  request.claimLong();
  return 'medium';
}

/** Cuts the form's 1s from `first` to `end` into parts. Number k takes time in proportion to end − k. */
function cutEvenly(first: number, end: number, parts: number): number[] {
  return [...new Set(range(0, parts).map((part) => end - Math.round((end - first) * Math.sqrt(1 - part / parts))))];
}

async function formFor(context: QueryContext, word: string, symbol: 0 | 1): Promise<string> {
  const lane = claimLaneFor(context, word);
  const { text, unfinished } = await runTask(context, lane, 'words.startForm', word, symbol, STEPS_PER_TASK);
  if (!unfinished) return text;
  const cuts = cutEvenly(unfinished.done, unfinished.total, Math.ceil(word.length / SYMBOLS_PER_PART));
  const key = `form-rest:${unfinished.digest}:${symbol}:${unfinished.done}`;
  const stretches = await singleFlight(context, key, (shared) =>
    runParts<QueryContext, Stretch>(shared, {
      key,
      parts: cuts.length - 1,
      async advance(each, part, soFar) {
        const [first, end] = [soFar?.end ?? cuts[part], cuts[part + 1]];
        const next = await runTask(each, 'part', 'words.continueForm', word, symbol, first, end, STEPS_PER_TASK);
        return { text: (soFar?.text ?? '') + next.text, end: next.end };
      },
      // Each step advances, so reaching a boundary means that this part is done.
      isDone: ({ end }) => cuts.includes(end),
    }),
  );
  return text + stretches.map((stretch) => stretch.text).join('');
}

export function normalForm(context: QueryContext, word: string): Promise<string> {
  return formFor(context, word, 1);
}

/** The forms for 1s and for 0s. */
export async function bothForms(context: QueryContext, word: string): Promise<[string, string]> {
  return [await formFor(context, word, 1), await formFor(context, word, 0)];
}

export async function offenceIn(context: QueryContext, word: string): Promise<Offence | undefined> {
  const lane = claimLaneFor(context, word);
  if (lane !== 'medium') return runTask(context, lane, 'words.findOffence', word);
  return (
    (await runTask(context, lane, 'words.findShortOffence', word)) ??
    runTask(context, lane, 'words.offenceAgainst', word, await normalForm(context, word))
  );
}
