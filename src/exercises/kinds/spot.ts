import { randomWord } from '../../engine/listing/random.js';
import { range } from '../../engine/numbers.js';
import type { Offence } from '../../engine/words/forms.js';
import { findOffence } from '../../engine/words/forms.js';
import { isPrefixNormalTwoPhase as isNormal } from '../../engine/words/membership.js';
import { positionsOfOnes, weightOf } from '../../engine/words/word.js';
import { listField, objectField } from '../../text/fields.js';
import { block, code, paragraphs } from '../../text/format.js';
import { explainOffence, whyNotNormal } from '../../text/offences.js';
import { CHOICE_LETTERS, noSuchAnswer } from '../exercise.js';
import { shuffled, startingWithOne } from '../random-choice.js';
import { shortWordField, wordPuzzle } from '../word-puzzle.js';

/** How many words to choose from, and how wide a window first shows the offence. */
const SIZES = {
  easy: { n: 7, choices: 3, narrowest: 2, widest: 3 },
  medium: { n: 11, choices: 4, narrowest: 4, widest: 6 },
  hard: { n: 16, choices: 5, narrowest: 7, widest: 8 },
};

/** The word whose first 1s come latest, the one whose 1s lie furthest right, and any with a run longer than its first. */
function suspects(words: string[]): string[] {
  const lateness = (word: string): number => positionsOfOnes(word).reduce((total, i) => total + i, 0);
  const hasLongerRun = (word: string): boolean => word.includes('1'.repeat(word.indexOf('0') + 1 || word.length + 1));
  const latest = Math.max(...words.map(lateness));
  return [words.toSorted()[0], ...words.filter((word) => lateness(word) === latest || hasLongerRun(word))];
}

export const spot = wordPuzzle<{ words: string[] }>({
  name: 'spot',
  skill: 'Spot the word that is not prefix normal',
  field: objectField({ words: listField(shortWordField, 2, CHOICE_LETTERS.length) }),
  draw(level, random) {
    const { n, choices, narrowest, widest } = SIZES[level];
    const odd = startingWithOne(n, random);
    const width = findOffence(odd)?.length ?? 0;
    if (width < narrowest || width > widest) return undefined;
    // Equal weights, so that counting 1s gives nothing away.
    const words = [odd, ...range(2, choices).map(() => randomWord(n, weightOf(odd), random))];
    return new Set(words).size === choices ? { words: shuffled(words, random) } : undefined;
  },
  show: ({ words }) => ({
    text: paragraphs(
      'Which one of these words is not prefix normal?',
      block(words.map((word, i) => `${CHOICE_LETTERS[i]}  ${word}`)),
    ),
    given: words.join(', '),
    choices: [...CHOICE_LETTERS.slice(0, words.length)],
  }),
  solutions: ({ words }) => words.filter((word) => !isNormal(word)),
  simpleAnswers: ({ words }) => suspects(words),
  read: ({ words }, answer) => (typeof answer === 'number' && words[answer]) || noSuchAnswer(),
  whyRight: (_, word) => whyNotNormal(word) ?? '',
  whyWrong: (_, word) => `${code(word)} is prefix normal: no substring beats its prefix.`,
  hint: (_, solution) => `Look at substrings of length ${findOffence(solution)?.length}.`,
  reasoning: (_, solution) => explainOffence(solution, findOffence(solution) as Offence),
});
