import type { Offence } from '../engine/forms.js';
import { range } from '../engine/numbers.js';
import { complement, weightOf } from '../engine/word.js';
import { runParts } from '../scheduler/parts.js';
import type { Lane } from '../scheduler/runner.js';
import { digest } from '../text/digest.js';
import { type QueryContext, runTask, singleFlight } from './context.js';

/** Even the worst word of this length takes only milliseconds. */
const LONGEST_QUICK_WORD = 20_000;
const SYMBOLS_PER_PART = 125_000;

export function laneForText(length: number): Lane {
  return length <= LONGEST_QUICK_WORD ? 'quick' : 'long';
}

export function normalForm(context: QueryContext, word: string): Promise<string> {
  if (word.length <= LONGEST_QUICK_WORD) return runTask(context, 'quick', 'words.formStretch', word, 0, word.length);
  const weight = weightOf(word);
  if (weight === 0) return Promise.resolve(word);
  const parts = Math.ceil(word.length / SYMBOLS_PER_PART);
  // The form's k-th 1 takes time in proportion to weight − k, so later parts take more of them.
  const cuts = [...new Set(range(0, parts).map((part) => Math.round(weight * (1 - Math.sqrt(1 - part / parts)))))];
  const key = `form:${digest(word)}`;
  return singleFlight(context, key, async (shared) => {
    const stretches = await runParts<QueryContext, string>(shared, {
      key,
      parts: cuts.length - 1,
      advance: (each, part) => runTask(each, 'part', 'words.formStretch', word, cuts[part], cuts[part + 1]),
    });
    return stretches.join('');
  });
}

/** The forms for 1s and for 0s. */
export async function bothForms(context: QueryContext, word: string): Promise<[string, string]> {
  return [await normalForm(context, word), complement(await normalForm(context, complement(word)))];
}

export async function offenceIn(context: QueryContext, word: string): Promise<Offence | undefined> {
  if (word.length <= LONGEST_QUICK_WORD) return runTask(context, 'quick', 'words.findOffence', word);
  return (
    (await runTask(context, 'long', 'words.findShortOffence', word)) ??
    runTask(context, 'long', 'words.offenceAgainst', word, await normalForm(context, word))
  );
}
