import { range } from '../numbers.js';
import { isPrefixNormalTwoPhase } from '../words/membership.js';
import { prefixOnes } from '../words/prefix.js';
import { weightOf } from '../words/word.js';
import type { MembershipTest } from './bubble.js';

function otherRotations(word: string): string[] {
  return range(1, word.length - 1).map((cut) => word.slice(cut) + word.slice(0, cut));
}

/**
 * Bubble languages. Books take a necklace's smallest rotation, which gives a language closed under 10 → 01. The swap
 * tree needs 01 → 10, so here 0 and 1 trade places: the greatest rotation is taken, and 1 opens a bracket.
 */
export const LANGUAGES = {
  'prefix-normal': isPrefixNormalTwoPhase,
  all: (): boolean => true,
  necklaces: (word: string): boolean => otherRotations(word).every((rotation) => rotation <= word),
  lyndon: (word: string): boolean => otherRotations(word).every((rotation) => rotation < word),
  dyck: (word: string): boolean =>
    2 * weightOf(word) === word.length && prefixOnes(word).every((ones, length) => 2 * ones >= length),
} satisfies Record<string, MembershipTest>;

export type Language = keyof typeof LANGUAGES;
