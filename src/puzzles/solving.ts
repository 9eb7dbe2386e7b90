import { classMembers } from '../engine/classes.js';
import { prefixNormalForm } from '../engine/forms.js';
import { isPrefixNormalTwoPhase as isNormal } from '../engine/membership.js';
import { weightOf, withSymbol } from '../engine/word.js';
import { BLANK, mirror, type Puzzle } from './puzzle.js';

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

function repairs(word: string, flips: number, from: number): string[] {
  if (flips === 0) return isNormal(word) ? [word] : [];
  const found: string[] = [];
  for (let i = from; i < word.length; i++)
    found.push(...repairs(withSymbol(word, i, word[i] === '1' ? '0' : '1'), flips - 1, i + 1));
  return found;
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
      for (let flips = 0; ; flips++) {
        const found = repairs(puzzle.word, flips, 0);
        if (found.length > 0) return found;
      }
  }
}
