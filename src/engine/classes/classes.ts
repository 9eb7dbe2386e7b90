import { prefixNormalForm } from '../words/forms.js';
import { assertSize, assertWord, weightOf } from '../words/word.js';
import { ClassSearch, type Path } from './search.js';

/** The form of a caller's word, which must be short enough for the class search. */
export function formOfShortWord(word: string): string {
  assertWord(word);
  assertSize(word.length);
  return prefixNormalForm(word);
}

/** The members of a class in batches of bounded work; a batch may be empty. */
function* classBatches(form: string): Generator<string[], void> {
  const search = new ClassSearch(form);
  let from: Path | undefined = [];
  while (from) {
    const slice = search.slice({ from, maxSteps: 100_000, maxFound: 1000, collect: true });
    yield slice.paths.flatMap((path) => search.members(path));
    from = slice.resume;
  }
}

/**
 * Every word with the same normal form as `word`, lazily. Words are ordered by the distance from their first 1 to their
 * second, then to their last but one, their third, and so on inwards; then by their leading 0s.
 */
export function classMembers(word: string): Generator<string, void> {
  const form = formOfShortWord(word);
  function* members(): Generator<string, void> {
    for (const batch of classBatches(form)) yield* batch;
  }
  return members();
}

/** The members as lines of text, a batch at a time. */
export function* classLines(word: string): Generator<string, void> {
  for (const batch of classBatches(formOfShortWord(word))) yield batch.length > 0 ? `${batch.join('\n')}\n` : '';
}

/** The number of words with the same normal form as `word`. */
export function classSize(word: string): bigint {
  const search = new ClassSearch(formOfShortWord(word));
  return BigInt(search.slice({ maxSteps: Infinity }).found) * BigInt(search.shifts);
}

/** Paths, in order, that cut the search for a class into at least `parts` parts, if it branches that much. */
export function splitClass(form: string, parts: number): Path[] {
  const search = new ClassSearch(form);
  for (let depth = 0; ; depth++) {
    const { paths } = search.slice({ depth, maxSteps: Infinity, collect: true });
    if (paths.length >= parts || depth === search.order.length) return paths;
  }
}

/** Rough seconds on one core for this many placements. It picks what to try; no answer depends on it. */
export function searchSeconds(form: string, steps: number): number {
  return steps * (1e-7 + 4e-9 * weightOf(form));
}
