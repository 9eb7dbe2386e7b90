import { range } from '../engine/numbers.js';
import { withSymbol } from '../engine/words/word.js';

/** The kinds that have one question and one answer. The hidden word, which takes several guesses, has its own file. */
export const KINDS = ['spot', 'form', 'class', 'fill', 'repair'] as const;
export const LEVELS = ['easy', 'medium', 'hard'] as const;
export type Kind = (typeof KINDS)[number];
export type Level = (typeof LEVELS)[number];

/**
 * A puzzle is its question and nothing more. Answers are worked out from it when needed, so it can travel in a button,
 * and it stays valid when the way of making puzzles changes.
 */
export type Puzzle =
  | { kind: 'spot'; words: string[] }
  | { kind: 'form'; word: string }
  | { kind: 'class'; word: string; mirrorCounts: boolean }
  | { kind: 'fill'; pattern: string; weight: number }
  /** `locked` holds the positions, from 0, that may not be flipped. */
  | { kind: 'repair'; word: string; locked?: number[] };

/** The word that a puzzle shows, blanks included; of several, the first. */
export function givenWord(puzzle: Puzzle): string {
  if (puzzle.kind === 'spot') return puzzle.words[0];
  return puzzle.kind === 'fill' ? puzzle.pattern : puzzle.word;
}

export function flipped(word: string, position: number): string {
  return withSymbol(word, position, word[position] === '1' ? '0' : '1');
}

export function freePositions({ word, locked }: { word: string; locked?: number[] }): number[] {
  return range(0, word.length - 1).filter((position) => !locked?.includes(position));
}
