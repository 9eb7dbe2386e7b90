import { block, counted, paragraphs } from '../text/format.js';
import type { Puzzle } from './puzzle.js';

export const CHOICE_LETTERS = 'ABCDE';

function lockMarks(word: string, locked: number[]): string {
  return [...word].map((_, position) => (locked.includes(position) ? 'x' : '.')).join('');
}

export function questionText(puzzle: Puzzle): string {
  switch (puzzle.kind) {
    case 'spot':
      return paragraphs(
        'Which one of these words is not prefix normal?',
        block(puzzle.words.map((word, i) => `${CHOICE_LETTERS[i]}  ${word}`)),
      );
    case 'form':
      return paragraphs('Write the prefix normal form of this word.', block(puzzle.word));
    case 'class':
      return paragraphs(
        `Find another word with the same prefix normal form as this one${puzzle.mirrorCounts ? '' : '. The word backwards does not count'}.`,
        block(puzzle.word),
      );
    case 'fill':
      return paragraphs(
        `Fill the blanks so that the word is prefix normal and has ${counted(puzzle.weight, 'one')} in all. There is exactly one way.`,
        block([...puzzle.pattern].join(' ')),
      );
    case 'repair':
      return paragraphs(
        'Make this word prefix normal by flipping as few symbols as you can. Answer with the repaired word.',
        puzzle.locked && 'The symbols above an x are locked.',
        block(puzzle.locked ? [puzzle.word, lockMarks(puzzle.word, puzzle.locked)] : puzzle.word),
      );
  }
}

export const DEFINITION = '-# Prefix normal: no substring has more 1s than the prefix of the same length.';
