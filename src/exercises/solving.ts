import { classMembers } from '../engine/classes/classes.js';
import { prefixNormalForm } from '../engine/words/forms.js';
import { isPrefixNormalTwoPhase as isNormal } from '../engine/words/membership.js';
import { BLANK, mirror, weightOf, withSymbol } from '../engine/words/word.js';
import { flipped, freePositions, type Puzzle } from './puzzle.js';

function fillings(pattern: string, onesLeft: number): string[] {
  const blank = pattern.indexOf(BLANK);
  if (blank < 0) return onesLeft === 0 && isNormal(pattern) ? [pattern] : [];
  // Every prefix of a prefix normal word is one too.
  if (onesLeft < 0 || !isNormal(pattern.slice(0, blank))) return [];
  return [
    ...fillings(withSymbol(pattern, blank, '0'), onesLeft),
    ...fillings(withSymbol(pattern, blank, '1'), onesLeft - 1),
  ];
}

function repairs(word: string, flips: number, free: number[]): string[] {
  if (flips === 0) return isNormal(word) ? [word] : [];
  return free.flatMap((position, i) => repairs(flipped(word, position), flips - 1, free.slice(i + 1)));
}

/** The repairs with the fewest flips; none if that takes more than `mostFlips`. */
export function shortestRepairs(word: string, free: number[], mostFlips = free.length): string[] {
  for (let flips = 0; flips <= mostFlips; flips++) {
    const found = repairs(word, flips, free);
    if (found.length > 0) return found;
  }
  return [];
}

/** Every right answer. */
export function solutions(puzzle: Puzzle): string[] {
  switch (puzzle.kind) {
    case 'spot':
      return puzzle.words.filter((word) => !isNormal(word));
    case 'form':
      return [prefixNormalForm(puzzle.word)];
    case 'class':
      return [...classMembers(puzzle.word)].filter(
        (member) => member !== puzzle.word && (puzzle.mirrorCounts || member !== mirror(puzzle.word)),
      );
    case 'fill':
      return fillings(puzzle.pattern, puzzle.weight - weightOf(puzzle.pattern));
    case 'repair':
      return shortestRepairs(puzzle.word, freePositions(puzzle));
  }
}
