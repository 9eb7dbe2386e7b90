import { classMembers } from '../../engine/classes/classes.js';
import { anyWord, type Random } from '../../engine/listing/random.js';
import { range } from '../../engine/numbers.js';
import { maxOnes, prefixNormalForm } from '../../engine/words/forms.js';
import { jumbledIndex } from '../../engine/words/jumbled.js';
import { findWindow, prefixOnes } from '../../engine/words/prefix.js';
import { complement, differences, mirror, weightOf } from '../../engine/words/word.js';
import { block, code, counted, paragraphs } from '../../text/format.js';
import { positionsText } from '../../text/offences.js';
import {
  type Answer,
  drawDistinct,
  drawUntil,
  labelled,
  lettered,
  numbersAround,
  pick,
  type QuestionKind,
} from './question.js';

// Questions on normal forms, and on the classes and matching that follow from them.

/** The length of the word, and the width of the window that is asked about. */
const SIZES = { easy: { n: 9, width: 5 }, medium: { n: 11, width: 6 }, hard: { n: 13, width: 7 } };
/** How many words are drawn to find wrong answers that are nearly right. */
const CANDIDATES = 24;

const balancedWord = (n: number, random: Random): string => anyWord(n, Math.ceil(n / 2), random);
const withoutOuterZeros = (word: string): string => word.replace(/^0+|0+$/g, '');

/** The narrowest width at which two different forms have different counts of 1s. */
const partingWidth = (form: string, other: string): number => differences(form, other)[0] + 1;

/** Three words of three other classes, whose forms begin most like that of `word`. */
function nearMisses(word: string, random: Random): string[] {
  const form = prefixNormalForm(word);
  const byForm = new Map<string, string>();
  for (let drawn = 0; drawn < CANDIDATES || byForm.size < 3; drawn++) {
    const candidate = balancedWord(word.length, random);
    byForm.set(prefixNormalForm(candidate), candidate);
    byForm.delete(form);
  }
  return [...byForm]
    .sort(([a], [b]) => partingWidth(form, b) - partingWidth(form, a))
    .slice(0, 3)
    .map(([, candidate]) => candidate);
}

export const mostOnes: QuestionKind = {
  skill: 'Find the most 1s in a window',
  make(level, random) {
    const { n, width } = SIZES[level];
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
  },
};

/** The form for 0s is the form for 1s with the symbols exchanged, so one question serves both. */
function formFor(symbol: 0 | 1): QuestionKind {
  const name = symbol ? 'prefix normal form' : 'form for 0s';
  const shown = (word: string): string => (symbol ? word : complement(word));
  const many = (count: number): string => counted(count, symbol ? 'one' : 'zero');
  return {
    skill: `Work out the ${name}`,
    make(level, random) {
      const word = drawUntil(
        () => balancedWord(SIZES[level].n, random),
        (each) => !prefixNormalForm(each).startsWith(withoutOuterZeros(each)),
      );
      const [form, most] = [prefixNormalForm(word), maxOnes(word)];
      const wrong = nearMisses(word, random).map((other): Answer => {
        const otherForm = prefixNormalForm(other);
        const width = partingWidth(form, otherForm);
        return [
          shown(otherForm),
          `The first ${width} symbols of ${code(shown(otherForm))} have ${many(prefixOnes(otherForm)[width])}, but the best window of that width has ${most[width]}.`,
        ];
      });
      const why = `From width 1 up, the most ${symbol}s in a window are ${most.slice(1).join(', ')}. The form has a ${symbol} wherever that count climbs.`;
      const text = `What is the ${name} of ${code(shown(word))}?`;
      return lettered({ given: shown(word), text }, [shown(form), why], wrong, random);
    },
  };
}

export const formForOnes = formFor(1);
export const formForZeros = formFor(0);

/** The words that sliding and reversing make of a word, itself included. */
export function obviousRelatives(word: string): string[] {
  const core = withoutOuterZeros(word);
  const slides = (each: string): string[] =>
    range(0, word.length - core.length).map((zeros) => ('0'.repeat(zeros) + each).padEnd(word.length, '0'));
  return [...new Set([...slides(core), ...slides(mirror(core))])];
}

export const slidesAndReversals: QuestionKind = {
  skill: 'Count the words that sliding and reversing give',
  make(level, random) {
    const word = drawUntil(
      () => balancedWord(SIZES[level].n, random),
      (each) => [1, 2, 3].includes(each.length - withoutOuterZeros(each).length),
    );
    const core = withoutOuterZeros(word);
    const answer = obviousRelatives(word).length;
    const reversal =
      core === mirror(core) ? 'It reads the same backwards' : `So can its reverse, ${code(mirror(core))}`;
    const text = `How many different words can you make of ${code(word)} by sliding, reversing or both? Count the word itself too.`;
    return labelled({ given: word, text }, numbersAround(answer, random), answer, (count) => {
      if (count < answer) return 'There are more. Try every place, in both directions.';
      if (count > answer) return 'There are fewer. Only the outer 0s may move, and equal words count once.';
      return `Between the outer 0s is ${code(core)}, which can stand in ${word.length - core.length + 1} places. ${reversal}. That makes ${answer}.`;
    });
  },
};

export const sameClass: QuestionKind = {
  skill: 'Tell which word is in the same class',
  make(level, random) {
    // Above the easy level, sliding and reversing do not find the answer.
    const relativesOf = (word: string): string[] => {
      const barred = level === 'easy' ? [word] : obviousRelatives(word);
      return [...classMembers(word)].filter((member) => !barred.includes(member)).sort();
    };
    const word = drawUntil(
      () => balancedWord(SIZES[level].n, random),
      (each) => relativesOf(each).length > 0,
    );
    const form = prefixNormalForm(word);
    const relative = pick(relativesOf(word), random);
    const wrong = nearMisses(word, random).map((other): Answer => {
      const width = partingWidth(form, prefixNormalForm(other));
      return [
        other,
        `The best window of width ${width} has ${counted(maxOnes(other)[width], 'one')} in ${code(other)}, but ${maxOnes(word)[width]} in ${code(word)}.`,
      ];
    });
    const why = `Both words have the form ${code(form)}: their best windows agree at every width.`;
    const text = `Which word is in the same class as ${code(word)}?`;
    return lettered({ given: word, text }, [relative, why], wrong, random);
  },
};

export const lookUpSubstring: QuestionKind = {
  skill: 'Answer a jumbled match from the two forms',
  make(level, random) {
    const { n } = SIZES[level];
    const word = balancedWord(n, random);
    const forms = [prefixNormalForm(word), prefixNormalForm(word, 0)];
    const index = jumbledIndex(word);
    const answerAt = (width: number, isFound: boolean): Answer => {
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
};
