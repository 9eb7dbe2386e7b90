import { countByWeight } from './counting.js';
import { Cursor } from './cursor.js';
import { isPrefixNormalTwoPhase } from './membership.js';
import { locate } from './numbers.js';
import { countEndingIn } from './subtrees.js';
import { assertSize, spell, symbolsOf, weightOf } from './word.js';

// Co-lex order sorts words by their endings, so counts by suffix rank and unrank it. Cool-lex order walks the same
// tree with each parent after its children, not before, so its ranks follow from co-lex ranks and depths.
// An offset counts from 0, an index from 1.

/** How many words come before `word` in co-lex order, among those that share its last `shared` symbols. */
export function colexOffset(word: string, shared = 0): bigint {
  const d = weightOf(word);
  let offset = 0n;
  for (let i = word.length - shared - 1; i >= 0; i--) {
    if (word[i] === '1') offset += countEndingIn(word.length, d, `0${word.slice(i + 1)}`);
  }
  return offset;
}

/** The word at this co-lex offset among those of (n,d) that end in `suffix`. The offset must be in range. */
export function colexWordAt(n: number, d: number, offset: bigint, suffix = ''): string {
  let word = suffix;
  let rest = offset;
  while (word.length < n) {
    const withZero = countEndingIn(n, d, `0${word}`);
    word = (rest < withZero ? '0' : '1') + word;
    if (rest >= withZero) rest -= withZero;
  }
  return word;
}

/** A word's cool-lex offset is the co-lex offset of the last `leaf` below it, less the word's `depth`. */
export function coolLexAnchor(word: string): { leaf: string; depth: bigint } {
  const symbols = symbolsOf(word);
  const cursor = new Cursor(symbols);
  const depth = BigInt(cursor.depth);
  cursor.toLastLeaf();
  return { leaf: spell(symbols), depth };
}

/**
 * The word that has in cool-lex order the offset that `word` has in co-lex order. Of all that co-lex lists before
 * `word`, only its ancestors are still to come when cool-lex reaches the first leaf below it.
 */
export function coolLexTwin(word: string): string {
  const symbols = symbolsOf(word);
  const cursor = new Cursor(symbols);
  const ancestors = cursor.depth;
  cursor.toFirstLeaf();
  for (let i = 0; i < ancestors; i++) cursor.nextCoolLex();
  return spell(symbols);
}

/** The index, from 1, of a prefix normal word in the cool-lex listing of its length and weight. */
export function rankOf(word: string): bigint {
  if (!isPrefixNormalTwoPhase(word)) throw new RangeError(`${word} is not prefix normal, so it has no rank.`);
  assertSize(word.length);
  const { leaf, depth } = coolLexAnchor(word);
  return colexOffset(leaf) - depth + 1n;
}

/** The word at this index, from 1, of the cool-lex listing of length n, or of its words with d 1s. */
export function wordAt(n: number, index: bigint | number, d?: number): string {
  assertSize(n, d);
  const counts = d === undefined ? countByWeight(n) : [countEndingIn(n, d, '')];
  const place = index >= 1 ? locate(counts, BigInt(index) - 1n) : undefined;
  if (!place) throw new RangeError(`The listing has no word at index ${index}.`);
  return coolLexTwin(colexWordAt(n, d ?? place.group, place.offset));
}
