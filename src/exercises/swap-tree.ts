import type { Random } from '../engine/listing/random.js';
import { randomWord } from '../engine/listing/random.js';
import { pick } from '../engine/numbers.js';
import { withSymbol } from '../engine/words/word.js';

// What the questions and lessons on the bubble rule and its tree have in common.

export const TREE_LENGTH = { easy: 10, medium: 12, hard: 15 };

export const normalWord = (n: number, random: Random): string => randomWord(n, (n >> 1) + pick([0, 1], random), random);

/** Positions count from 0. */
export function moveOne(word: string, from: number, to: number): string {
  return withSymbol(withSymbol(word, from, '0'), to, '1');
}

/** The word with its first `01` turned into `10`. */
export function bubbled(word: string): string {
  return word.replace('01', '10');
}
