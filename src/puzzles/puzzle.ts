export const KINDS = ['spot', 'form', 'class', 'fill', 'repair'] as const;
export const LEVELS = ['easy', 'medium', 'hard'] as const;
export type Kind = (typeof KINDS)[number];
export type Level = (typeof LEVELS)[number];

export const BLANK = '_';

/**
 * A puzzle is its question and nothing more. Answers are worked out from it when needed, so it can travel in a button,
 * and it stays valid when the way of making puzzles changes.
 */
export type Puzzle =
  | { kind: 'spot'; words: string[] }
  | { kind: 'form'; word: string }
  | { kind: 'class'; word: string; mirrorCounts: boolean }
  | { kind: 'fill'; pattern: string; weight: number }
  | { kind: 'repair'; word: string };

/** The word that a puzzle shows, blanks included; of several, the first. */
export function givenWord(puzzle: Puzzle): string {
  if (puzzle.kind === 'spot') return puzzle.words[0];
  return puzzle.kind === 'fill' ? puzzle.pattern : puzzle.word;
}

export function mirror(word: string): string {
  return [...word].reverse().join('');
}
