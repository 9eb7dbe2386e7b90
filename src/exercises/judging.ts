import { findOffence, maxOnes, prefixNormalForm } from '../engine/words/forms.js';
import { criticalPrefix, findWindow, prefixOnes } from '../engine/words/prefix.js';
import { BLANK, differences, mirror, weightOf } from '../engine/words/word.js';
import { InputError } from '../text/errors.js';
import { code, counted, paragraphs } from '../text/format.js';
import { explainOffence } from '../text/offences.js';
import { givenWord, type Puzzle } from './puzzle.js';
import { solutions } from './solving.js';

export interface Verdict {
  right: boolean;
  why: string;
}

function whyNotNormal(word: string): string | undefined {
  const offence = findOffence(word);
  return offence && paragraphs(`${code(word)} is not prefix normal.`, explainOffence(word, offence));
}

/** Shows the narrowest window in which one of two words with different forms does better than the other ever does. */
function whyAnotherClass(word: string, answer: string): string {
  const [own, other] = [maxOnes(word), maxOnes(answer)];
  const width = own.findIndex((ones, i) => ones !== other[i]);
  const [richer, poorer] = own[width] > other[width] ? [word, answer] : [answer, word];
  const ones = Math.max(own[width], other[width]);
  const start = findWindow(richer, width, ones);
  return `${code(richer)} holds ${code(richer.slice(start, start + width))}, with ${counted(ones, 'one')}, but no substring of ${code(poorer)} of that length has so many.`;
}

/** Throws for a slip that is no attempt at the puzzle, and so should not cost a try. */
function checkShape(puzzle: Puzzle, answer: string): void {
  const given = givenWord(puzzle);
  if (answer.length !== given.length) {
    throw new InputError(
      `I read ${code(answer)}, which has ${counted(answer.length, 'symbol')}. Write the whole word, with ${given.length}.`,
    );
  }
  if (puzzle.kind === 'repair') {
    const locked = puzzle.locked?.find((position) => answer[position] !== given[position]);
    if (locked !== undefined) throw new InputError(`${code(answer)} flips position ${locked + 1}, which is locked.`);
  }
  if (puzzle.kind !== 'fill') return;
  const changed = differences(answer, given).find((position) => given[position] !== BLANK);
  if (changed !== undefined) {
    throw new InputError(`${code(answer)} changes position ${changed + 1}, which is not a blank in ${code(given)}.`);
  }
}

function whyWrong(puzzle: Puzzle, answer: string): string {
  switch (puzzle.kind) {
    case 'spot':
      return `${code(answer)} is prefix normal: no substring beats its prefix.`;
    case 'form':
      return whyNotNormal(answer) ?? whyAnotherClass(puzzle.word, answer);
    case 'class':
      if (answer === puzzle.word) return 'That is the word itself. Find another.';
      if (answer === mirror(puzzle.word)) return 'That is the word backwards, which this puzzle does not count.';
      return whyAnotherClass(puzzle.word, answer);
    case 'fill':
      if (weightOf(answer) !== puzzle.weight)
        return `${code(answer)} has ${counted(weightOf(answer), 'one')}, not ${puzzle.weight}.`;
      return whyNotNormal(answer) ?? '';
    case 'repair':
      return (
        whyNotNormal(answer) ??
        `${code(answer)} is prefix normal, but takes ${counted(differences(puzzle.word, answer).length, 'flip')}. Fewer will do.`
      );
  }
}

function whyRight(puzzle: Puzzle, answer: string): string {
  switch (puzzle.kind) {
    case 'spot':
      return whyNotNormal(answer) ?? '';
    case 'form':
      return `The form of ${code(puzzle.word)} is ${code(answer)}.`;
    case 'class':
      return `${code(answer)} and ${code(puzzle.word)} both have the form ${code(prefixNormalForm(answer))}.`;
    case 'fill':
      return `${code(answer)} is the only way to fill the blanks.`;
    case 'repair':
      return `${code(answer)} takes ${counted(differences(puzzle.word, answer).length, 'flip')}, and no fewer will do.`;
  }
}

export function judge(puzzle: Puzzle, answer: string): Verdict {
  checkShape(puzzle, answer);
  const right = solutions(puzzle).includes(answer);
  return { right, why: right ? whyRight(puzzle, answer) : whyWrong(puzzle, answer) };
}

export function hint(puzzle: Puzzle): string {
  const [solution] = solutions(puzzle);
  switch (puzzle.kind) {
    case 'spot':
      return `Look at substrings of length ${findOffence(solution)?.length}.`;
    case 'form': {
      const widths = Math.floor(solution.length / 2);
      return `The most 1s in a substring of length 1 to ${widths} are ${prefixOnes(solution)
        .slice(1, widths + 1)
        .join(', ')}. The form has a 1 wherever that count rises.`;
    }
    case 'class':
      return `One answer starts with ${code(solution.slice(0, Math.floor(solution.length / 2)))}.`;
    case 'fill': {
      const blanks = differences(solution, puzzle.pattern);
      const position = blanks.findLast((blank) => solution[blank] === '1') ?? blanks[0];
      return `Position ${position + 1} is a ${solution[position]}.`;
    }
    case 'repair': {
      const flips = differences(solution, puzzle.word);
      if (flips.length === 1)
        return `One flip is enough. One repaired word has ${counted(weightOf(criticalPrefix(solution)), 'leading one')}.`;
      return `It takes ${flips.length} flips, and one of them can be at position ${flips[0] + 1}.`;
    }
  }
}
