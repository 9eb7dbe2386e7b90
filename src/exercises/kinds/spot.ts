import { range } from '../../engine/numbers.js';
import type { Offence } from '../../engine/words/forms.js';
import { findOffence } from '../../engine/words/forms.js';
import { isPrefixNormalTwoPhase as isNormal } from '../../engine/words/membership.js';
import { listField, objectField } from '../../text/fields.js';
import { block, code, paragraphs } from '../../text/format.js';
import { explainOffence, whyNotNormal } from '../../text/offences.js';
import { CHOICE_LETTERS, noSuchAnswer } from '../exercise.js';
import { shuffled } from '../random-choice.js';
import { hasLongerRun, lookalikes } from '../testing-words.js';
import { disguisedWords } from '../word-choices.js';
import { shortWordField, wordPuzzle } from '../word-puzzle.js';

/** How many words to choose from, and how wide a window first shows the offence. */
const SIZES = {
  easy: { n: 9, choices: 3, narrowest: 2, widest: 3 },
  medium: { n: 11, choices: 4, narrowest: 4, widest: 6 },
  hard: { n: 16, choices: 5, narrowest: 7, widest: 8 },
};

export const spot = wordPuzzle<{ words: string[] }>({
  name: 'spot',
  skill: 'Spot the word that is not prefix normal',
  field: objectField({ words: listField(shortWordField, 2, CHOICE_LETTERS.length) }),
  draw(level, random) {
    const { n, choices, narrowest, widest } = SIZES[level];
    const draw = lookalikes({ n, widths: range(narrowest, widest) }, choices - 1, random);
    const { right, others } = disguisedWords(() => {
      const { normal, offending } = draw();
      return { rights: offending, wrongs: normal, count: choices };
    }, random);
    return { words: shuffled([right, ...others], random) };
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
  // Rules that always name one word are left to the disguise: a word that was never right could be ruled out.
  simpleAnswers: ({ words }) => words.filter(hasLongerRun),
  read: ({ words }, answer) => (typeof answer === 'number' && words[answer]) || noSuchAnswer(),
  whyRight: (_, word) => whyNotNormal(word) ?? '',
  whyWrong: (_, word) => `${code(word)} is prefix normal: no substring beats its prefix.`,
  hint: (_, solution) => `Look at substrings of length ${findOffence(solution)?.length}.`,
  reasoning: (_, solution) => explainOffence(solution, findOffence(solution) as Offence),
});
