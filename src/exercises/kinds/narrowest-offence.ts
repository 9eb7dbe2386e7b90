import { pick } from '../../engine/numbers.js';
import { findOffence, maxOnes } from '../../engine/words/forms.js';
import { code, counted } from '../../text/format.js';
import { labelled, multipleChoice } from '../multiple-choice.js';
import { drawUntil, startingWithOne } from '../random-choice.js';
import { OFFENCE_SIZES, offenceClause } from '../testing-words.js';

export const narrowestOffence = multipleChoice(
  'narrowest-offence',
  'Find the narrowest window that beats the prefix',
  (level, random) => {
    const { n, widths } = OFFENCE_SIZES[level];
    const answer = pick(widths, random);
    const word = drawUntil(
      () => startingWithOne(n, random),
      (each) => findOffence(each)?.length === answer,
    );
    const text = `${code(word)} is not prefix normal. How wide is the narrowest window with more 1s than the prefix of its width?`;
    return labelled({ given: word, text }, widths, answer, (width) => {
      if (width > answer) return `A window narrower than ${width} already has too many.`;
      if (width === answer) return `The window ${offenceClause(word)}, and no narrower window does.`;
      return `The prefix ${code(word.slice(0, width))} has ${counted(maxOnes(word)[width], 'one')}, and no window of width ${width} has more.`;
    });
  },
);
