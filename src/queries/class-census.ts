import { type Census, joinCensuses } from '../engine/classes/census.js';
import { range } from '../engine/numbers.js';
import { runParts } from '../scheduler/parts.js';
import type { Lane } from '../scheduler/runner.js';
import { cached, type QueryContext, runTask } from './context.js';

/** A census doubles with each symbol: about 10 ms at the first of these lengths, and 100 ms at the second. */
const LONGEST_QUICK = 15;
const LONGEST_UNCUT = 21;
const MOST_QUICK_FORMS = 250;
/** A file is packed in pieces, one for each beginning of the forms. They are this much shorter than the forms. */
const PIECE_BITS = 17;

const laneAt = (n: number): Lane => (n <= LONGEST_QUICK ? 'quick' : n <= LONGEST_UNCUT ? 'medium' : 'long');

export function censusOf(context: QueryContext, n: number): Promise<Census> {
  const key = `census:${n}`;
  return cached(context, key, async (shared) => {
    if (n <= LONGEST_UNCUT) return runTask(shared, laneAt(n), 'classes.classCensus', n);
    const byWeight = await runParts<QueryContext, Census>(shared, {
      key,
      parts: n + 1,
      advance: (each, d) => runTask(each, 'part', 'classes.classCensus', n, d),
    });
    return joinCensuses(byWeight);
  });
}

const laneOfPage = (forms: string[]): Lane =>
  forms.length <= MOST_QUICK_FORMS && forms[0].length <= LONGEST_QUICK ? 'quick' : 'medium';

/** The class sizes for a page of forms, which follow each other in dictionary order. A search finds each. */
export function sizesOfPage(context: QueryContext, forms: string[]): Promise<number[]> {
  return cached(context, `census:sizes:${forms[0]}:${forms.length}`, (shared) =>
    runTask(shared, laneOfPage(forms), 'classes.sizes', forms),
  );
}

/** The members of each class on such a page, its form first. */
export function membersOfPage(context: QueryContext, forms: string[]): Promise<string[][]> {
  return cached(context, `census:members:${forms[0]}:${forms.length}`, (shared) =>
    runTask(shared, laneOfPage(forms), 'classes.members', forms),
  );
}

/** All classes of a length as a file of `FORM SIZE` lines. */
export async function classTableFile(context: QueryContext, n: number, gzipped: boolean): Promise<Uint8Array> {
  const prefixLength = Math.max(0, n - PIECE_BITS);
  const byWeight = await Promise.all(
    range(0, n).map((d) => runTask(context, laneAt(n), 'classes.classesByPrefix', n, d, prefixLength)),
  );
  const pieces = range(0, 2 ** prefixLength - 1)
    .map((prefix) => byWeight.map((groups) => groups[prefix]))
    .filter((groups) => groups.some((group) => group.length > 0));
  const lane = n <= LONGEST_UNCUT ? 'medium' : 'long';
  return Buffer.concat(
    await Promise.all(pieces.map((groups) => runTask(context, lane, 'classes.packClasses', n, groups, gzipped))),
  );
}
