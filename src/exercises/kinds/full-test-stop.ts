import { pick } from '../../engine/numbers.js';
import { findOffence } from '../../engine/words/forms.js';
import { code } from '../../text/format.js';
import { labelled, multipleChoice } from '../multiple-choice.js';
import { drawUntil, startingWithOne } from '../random-choice.js';
import { offenceClause } from '../testing-words.js';

/** The length of the word, and the widths and positions at which the full test may stop. */
const STOPS = {
  easy: { n: 9, widths: [2, 3], starts: [4, 5, 6, 7] },
  medium: { n: 12, widths: [3, 4], starts: [6, 7, 8, 9] },
  hard: { n: 15, widths: [4, 5], starts: [8, 9, 10, 11] },
};

export const fullTestStop = multipleChoice('full-test-stop', 'Follow the full test', (level, random) => {
  const { n, widths, starts } = STOPS[level];
  const [width, answer] = [pick(widths, random), pick(starts, random)];
  const word = drawUntil(
    () => startingWithOne(n, random),
    (each) => {
      const offence = findOffence(each);
      return offence?.length === width && offence.start === answer;
    },
  );
  const text = `The full test runs on ${code(word)}. At which position does the window start that makes it stop?`;
  return labelled({ given: word, text }, starts, answer, (start) => {
    if (start === answer) return `Every narrower width passes. At width ${width}, ${offenceClause(word)}.`;
    if (start > answer) return `At the first width that fails, the test stops before position ${start}.`;
    return `At the first width that fails, the window there is ${code(word.slice(start - 1, start - 1 + width))}, which does not beat the prefix ${code(word.slice(0, width))}.`;
  });
});
