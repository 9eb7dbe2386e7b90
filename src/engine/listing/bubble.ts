import { assertType } from '../arguments.js';
import { criticalPrefix } from '../words/prefix.js';
import { assertSize, packedWord, weightOf, withSymbol } from '../words/word.js';

export type MembershipTest = (word: string) => boolean;

/** A word's children in the swap tree: the last 1 of its first run moved onto each 0 after it. `1100` → `1010`, `1001`. */
export function* swapChildren(word: string): Generator<string, void> {
  const prefix = criticalPrefix(word);
  const ones = weightOf(prefix);
  if (ones === 0) return;
  const lifted = withSymbol(word, ones - 1, '0');
  for (let target = ones; target < prefix.length; target++) yield withSymbol(lifted, target, '1');
}

function* visit(word: string, isMember: MembershipTest): Generator<string, void> {
  for (const child of swapChildren(word)) {
    // In a bubble language no member stands to the right of, or below, a word that is not one.
    if (!isMember(child)) break;
    yield* visit(child, isMember);
  }
  yield word;
}

function* visitIfMember(root: string, isMember: MembershipTest): Generator<string, void> {
  if (isMember(root)) yield* visit(root, isMember);
}

/**
 * The words of length n and weight d of a bubble language, in cool-lex order. The language must keep a word when its
 * first `01` becomes `10`. With every word a member, this is the recursive swap algorithm.
 */
export function bubbleWords(n: number, d: number, isMember: MembershipTest = () => true): Generator<string, void> {
  assertSize(n, d);
  assertType(d, 'number', 'The weight d');
  assertType(isMember, 'function', 'The argument isMember');
  return visitIfMember(packedWord(n, d), isMember);
}
