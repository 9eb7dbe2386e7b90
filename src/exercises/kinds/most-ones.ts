import { pick } from '../../engine/numbers.js';
import { maxOnes } from '../../engine/words/forms.js';
import { findWindow, prefixOnes } from '../../engine/words/prefix.js';
import { code, counted } from '../../text/format.js';
import { positionsText } from '../../text/offences.js';
import { labelled, multipleChoice } from '../multiple-choice.js';
import { balancedWord } from '../normal-forms.js';
import { drawUntil } from '../random-choice.js';

/** The length of the word, the width of the window, and the values that F takes there, each as often. */
const SIZES = {
  easy: { n: 10, width: 6, counts: [3, 4, 5] },
  medium: { n: 13, width: 7, counts: [4, 5, 6] },
  hard: { n: 17, width: 9, counts: [5, 6, 7, 8] },
};

export const mostOnes = multipleChoice('most-ones', 'Find the most 1s in a window', (level, random) => {
  const { n, width, counts } = SIZES[level];
  const answer = pick(counts, random);
  const word = drawUntil(
    () => balancedWord(n, random),
    (each) => prefixOnes(each)[width] < answer && maxOnes(each)[width] === answer,
  );
  const start = findWindow(word, width, answer);
  const text = `What is F(${width}) for ${code(word)}: the most 1s that a window of width ${width} shows?`;
  return labelled({ given: `${word}, width ${width}`, text }, counts, answer, (ones) => {
    if (ones > answer) return `No window of width ${width} has ${counted(ones, 'one')}.`;
    if (ones < answer) return `Some window has more than ${ones}: slide it along the whole word.`;
    return `The window ${code(word.slice(start, start + width))} at ${positionsText(start + 1, width)} has ${counted(ones, 'one')}, and none has more.`;
  });
});
