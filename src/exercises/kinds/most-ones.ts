import { maxOnes } from '../../engine/words/forms.js';
import { findWindow, prefixOnes } from '../../engine/words/prefix.js';
import { code, counted } from '../../text/format.js';
import { positionsText } from '../../text/offences.js';
import { labelled, multipleChoice, numbersAround } from '../multiple-choice.js';
import { balancedWord, FORM_SIZES } from '../normal-forms.js';
import { drawUntil } from '../random-choice.js';

export const mostOnes = multipleChoice('most-ones', 'Find the most 1s in a window', (level, random) => {
  const { n, width } = FORM_SIZES[level];
  const word = drawUntil(
    () => balancedWord(n, random),
    (each) => maxOnes(each)[width] > prefixOnes(each)[width],
  );
  const answer = maxOnes(word)[width];
  const start = findWindow(word, width, answer);
  const text = `What is F(${width}) for ${code(word)}: the most 1s that a window of width ${width} shows?`;
  return labelled({ given: `${word}, width ${width}`, text }, numbersAround(answer, random), answer, (ones) => {
    if (ones > answer) return `No window of width ${width} has ${counted(ones, 'one')}.`;
    if (ones < answer) return `Some window has more than ${ones}: slide it along the whole word.`;
    return `The window ${code(word.slice(start, start + width))} at ${positionsText(start + 1, width)} has ${counted(ones, 'one')}, and none has more.`;
  });
});
