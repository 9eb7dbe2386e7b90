import { pick, range } from '../../engine/numbers.js';
import { prefixNormalForm } from '../../engine/words/forms.js';
import { jumbledIndex } from '../../engine/words/jumbled.js';
import { weightOf } from '../../engine/words/word.js';
import { block, counted, paragraphs } from '../../text/format.js';
import type { Candidate } from '../multiple-choice.js';
import { lettered, multipleChoice } from '../multiple-choice.js';
import { balancedWord, FORM_SIZES } from '../normal-forms.js';
import { drawDistinct } from '../random-choice.js';

export const lookUpSubstring = multipleChoice(
  'look-up-substring',
  'Answer a jumbled match from the two forms',
  (level, random) => {
    const { n } = FORM_SIZES[level];
    const word = balancedWord(n, random);
    const forms = [prefixNormalForm(word), prefixNormalForm(word, 0)];
    const index = jumbledIndex(word);
    const answerAt = (width: number, isFound: boolean): Candidate => {
      const [most, fewest] = forms.map((form) => weightOf(form.slice(0, width)));
      // A wrong count misses the range by one.
      const near = range(Math.max(0, fewest - 1), Math.min(width, most + 1));
      const ones = pick(
        near.filter((count) => index.has(count, width - count) === isFound),
        random,
      );
      return [
        `${counted(ones, 'one')} and ${counted(width - ones, 'zero')}`,
        `That is width ${width}. The forms' first ${width} symbols have ${most} and ${counted(fewest, 'one')}, and ${ones} is ${isFound ? 'within' : 'outside'} that range.`,
      ];
    };
    // A window this wide cannot be all 1s, so some count is always outside the range.
    const [found, ...missing] = drawDistinct(3, () => pick(range(Math.ceil(n / 2) + 1, n - 1), random));
    const text = paragraphs(
      'A word has these two forms. Which substring does it hold?',
      block([`for 1s  ${forms[0]}`, `for 0s  ${forms[1]}`]),
    );
    const wrong = missing.map((width) => answerAt(width, false));
    return lettered({ given: forms.join(', '), text }, answerAt(found, true), wrong, random);
  },
);
