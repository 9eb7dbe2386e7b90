import { range } from '../engine/numbers.js';
import { findOffence } from '../engine/words/forms.js';
import { isPrefixNormalTwoPhase as isNormal } from '../engine/words/membership.js';
import { BLANK, mirror, packedWord, positionsOfOnes, weightOf, withSymbol } from '../engine/words/word.js';
import { flipped, freePositions, type Puzzle } from './puzzle.js';

// The answers that come from a rule of thumb, with no thought. Above the easy level none of them may be right.

type Repair = Extract<Puzzle, { kind: 'repair' }>;

/** The first few 0s to 1s, the last few 1s to 0s, or some of each. */
function flipsAtTheEnds(puzzle: Repair): string[] {
  const { word } = puzzle;
  const zeros = freePositions(puzzle).filter((i) => word[i] === '0');
  const ones = freePositions(puzzle).filter((i) => word[i] === '1');
  return range(0, zeros.length).flatMap((first) =>
    range(0, ones.length).map((kept) => [...zeros.slice(0, first), ...ones.slice(kept)].reduce(flipped, word)),
  );
}

/** Mends the first offence again and again: by the prefix's first 0 or the substring's last 1, whichever is preferred. */
function greedyRepair(puzzle: Repair, prefersPrefix: boolean): string {
  let { word } = puzzle;
  let free = freePositions(puzzle);
  for (let offence = findOffence(word); offence; offence = findOffence(word)) {
    const { start, length } = offence;
    const zero = free.find((i) => i < length && word[i] === '0');
    const one = free.findLast((i) => i >= start - 1 && i < start - 1 + length && word[i] === '1');
    const position = prefersPrefix ? (zero ?? one) : (one ?? zero);
    if (position === undefined) break;
    word = flipped(word, position);
    free = free.filter((i) => i !== position);
  }
  return word;
}

/** The missing 1s in the first blanks, in the last, or in each from the left that makes no offence so far. */
function simpleFillings(pattern: string, weight: number): string[] {
  const blanks = range(0, pattern.length - 1).filter((i) => pattern[i] === BLANK);
  const fill = (order: number[], allows: (word: string, position: number) => boolean): string =>
    order.reduce(
      (word, i) => (weightOf(word) < weight && allows(withSymbol(word, i, '1'), i) ? withSymbol(word, i, '1') : word),
      pattern.replaceAll(BLANK, '0'),
    );
  return [
    fill(blanks, () => true),
    fill(blanks.toReversed(), () => true),
    fill(blanks, (word, i) => isNormal(word.slice(0, i + 1))),
    fill(blanks, isNormal),
  ];
}

/** All 1s first; and the word or its mirror image, slid to the left or turned to start with its longest run. */
function rearrangements(word: string): string[] {
  const moved = [word, mirror(word)].flatMap((each) => [
    each.replace(/^0+/, '').padEnd(word.length, '0'),
    [...each].map((_, i) => each.slice(i) + each.slice(0, i)).sort()[word.length - 1],
  ]);
  return [packedWord(word.length, weightOf(word)), ...moved];
}

/** The word whose first 1s come latest, the one whose 1s lie furthest right, and any with a run longer than its first. */
function suspects(words: string[]): string[] {
  const lateness = (word: string): number => positionsOfOnes(word).reduce((total, i) => total + i, 0);
  const hasLongerRun = (word: string): boolean => word.includes('1'.repeat(word.indexOf('0') + 1 || word.length + 1));
  const latest = Math.max(...words.map(lateness));
  return [words.toSorted()[0], ...words.filter((word) => lateness(word) === latest || hasLongerRun(word))];
}

export function simpleAnswers(puzzle: Puzzle): string[] {
  switch (puzzle.kind) {
    case 'spot':
      return suspects(puzzle.words);
    case 'form':
    case 'class':
      return rearrangements(puzzle.word);
    case 'fill':
      return simpleFillings(puzzle.pattern, puzzle.weight);
    case 'repair':
      return [...flipsAtTheEnds(puzzle), greedyRepair(puzzle, true), greedyRepair(puzzle, false)];
  }
}
