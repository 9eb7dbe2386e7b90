import { binomial, range } from '../engine/numbers.js';
import { findOffence, maxOnes, type Offence } from '../engine/words/forms.js';
import { findWindow } from '../engine/words/prefix.js';
import { BLANK, differences, weightOf, withSymbol } from '../engine/words/word.js';
import { block, code, counted, figure, paragraphs } from '../text/format.js';
import { explainOffence, positionsText } from '../text/offences.js';
import { flipped, freePositions, type Puzzle } from './puzzle.js';
import { solutions } from './solving.js';

function beats(word: string, { start, length }: Omit<Offence, 'ones'>): string {
  return `${code(word.slice(start - 1, start - 1 + length))} at ${positionsText(start, length)} beats the prefix ${code(word.slice(0, length))}`;
}

/** For 1, 2, 3… ones, the shortest substring that has so many. */
function shortestWindows(word: string): string[] {
  const most = maxOnes(word);
  return range(1, weightOf(word)).map((ones) => {
    const length = most.indexOf(ones);
    const start = findWindow(word, length, ones);
    return word.slice(start, start + length);
  });
}

function formReasoning(word: string): string {
  const windows = shortestWindows(word);
  return paragraphs(
    'For each number of 1s, find the shortest substring that has so many:',
    block([
      '1s  length  substring',
      ...windows.map((window, i) => `${String(i + 1).padStart(2)}  ${String(window.length).padStart(6)}  ${window}`),
    ]),
    `The form has its 1s at just those lengths: positions ${windows.map(({ length }) => length).join(', ')}.`,
  );
}

function classReasoning(word: string, answer: string): string {
  const theirs = shortestWindows(answer);
  return paragraphs(
    'Two words share a form when, for each number of 1s, their shortest substrings with so many are equally long. Here they are, for the given word and for the answer:',
    block(
      shortestWindows(word).map((own, i) => `${String(i + 1).padStart(2)}  ${own.padEnd(word.length)}  ${theirs[i]}`),
    ),
  );
}

/** Names a substring that beats its prefix however the blanks are filled, with at most `missing` more 1s. */
export function certainOffence(pattern: string, missing = pattern.length): string | undefined {
  const [poorest, richest] = ['0', '1'].map((symbol) => pattern.replaceAll(BLANK, symbol));
  for (const length of range(1, pattern.length - 1)) {
    const inPrefix = Math.min(weightOf(richest.slice(0, length)), weightOf(poorest.slice(0, length)) + missing);
    const start = range(1, pattern.length - length).find((i) => weightOf(poorest.slice(i, i + length)) > inPrefix);
    if (start !== undefined) return beats(pattern, { start: start + 1, length });
  }
  return undefined;
}

/** Why a pattern has no filling, where `missing` 1s are still to be placed. */
function deadEnd(pattern: string, missing: number): string {
  const certain = certainOffence(pattern, missing);
  if (certain) return `${certain}, whatever else is filled in`;
  const earliest = range(1, missing)
    .reduce((word) => word.replace(BLANK, '1'), pattern)
    .replaceAll(BLANK, '0');
  const offence = beats(earliest, findOffence(earliest) as Offence);
  const ways = binomial(differences(pattern, earliest).length, missing);
  return ways === 1n
    ? `the word must be ${code(earliest)}, where ${offence}`
    : `all ${ways} ways to go on fail; with the 1s earliest, ${offence}`;
}

function fillReasoning(given: string, answer: string): string {
  const steps = ['Take the blanks from the left.'];
  let pattern = given;
  for (const position of differences(given, answer)) {
    const missing = weightOf(answer) - weightOf(pattern);
    if (missing === 0) return paragraphs(...steps, '- All 1s are placed, so the rest are 0s.');
    if (missing === differences(pattern, answer).length)
      return paragraphs(...steps, '- Every blank that is left must be a 1, to make up the number.');
    const other = answer[position] === '1' ? 0 : 1;
    const why = deadEnd(withSymbol(pattern, position, String(other)), missing - other);
    steps.push(`- Position ${position + 1} is a ${answer[position]}. With a ${other}, ${why}.`);
    pattern = withSymbol(pattern, position, answer[position]);
  }
  return paragraphs(...steps);
}

function repairReasoning(puzzle: Extract<Puzzle, { kind: 'repair' }>, answer: string): string {
  const steps = ['Where a substring beats the prefix, the prefix must gain a 1 or the substring must lose one.'];
  let { word } = puzzle;
  for (let offence = findOffence(word); offence; offence = findOffence(word)) {
    const { start, length } = offence;
    const helps = (i: number): boolean =>
      word[i] === '0' ? i < Math.min(length, start - 1) : i >= Math.max(length, start - 1) && i < start - 1 + length;
    const choices = freePositions(puzzle).filter((i) => word[i] === puzzle.word[i] && helps(i));
    const position = choices.find((i) => word[i] !== answer[i]) as number;
    const choice =
      choices.length === 1
        ? `Only position ${position + 1} can mend that`
        : `Of positions ${choices.map((i) => i + 1).join(', ')}, flip ${position + 1}`;
    steps.push(`- ${beats(word, offence)}. ${choice}: ${code(flipped(word, position))}.`);
    word = flipped(word, position);
  }
  const flips = differences(puzzle.word, answer).length;
  const fewer = range(1, flips - 1).reduce((ways, k) => ways + binomial(freePositions(puzzle).length, k), 0n);
  return paragraphs(
    ...steps,
    `Now no substring beats its prefix, after ${counted(flips, 'flip')}.${flips > 1 ? ` All ${figure(fewer)} ways to flip fewer leave one that does.` : ''}`,
  );
}

function reasoning(puzzle: Puzzle, answer: string): string {
  switch (puzzle.kind) {
    case 'spot':
      return explainOffence(answer, findOffence(answer) as Offence);
    case 'form':
      return formReasoning(puzzle.word);
    case 'class':
      return classReasoning(puzzle.word, answer);
    case 'fill':
      return fillReasoning(puzzle.pattern, answer);
    case 'repair':
      return repairReasoning(puzzle, answer);
  }
}

/** The answer alone, under a spoiler. */
export function answerText(puzzle: Puzzle): string {
  const all = solutions(puzzle);
  return `||${code(all[0])}||${all.length > 1 ? ` (one of ${all.length} right answers)` : ''}`;
}

/** The answer and how to reach it. The reasoning is under no spoiler, so this is for private replies. */
export function solutionText(puzzle: Puzzle): string {
  return paragraphs(answerText(puzzle), reasoning(puzzle, solutions(puzzle)[0]));
}
