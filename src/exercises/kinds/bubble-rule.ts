import { range } from '../../engine/numbers.js';
import { code, counted } from '../../text/format.js';
import type { Candidate } from '../multiple-choice.js';
import { lettered, multipleChoice } from '../multiple-choice.js';
import { drawUntil } from '../random-choice.js';
import { bubbled, normalWord, TREE_LENGTH } from '../swap-tree.js';
import { disguisedWords } from '../word-choices.js';

function repeated(change: (word: string) => string, times: number, word: string): string {
  return times === 0 ? word : repeated(change, times - 1, change(word));
}

const turnSecond = (word: string): string => word.replace(/(01.*?)01/, (_, before) => `${before}10`);

/** What slips make of the word, each with the slip: a wrong number of steps, or some steps taken on the second `01`. */
function slips(word: string, times: number): Map<string, string> {
  const reasons = new Map<string, string>();
  for (const count of range(Math.max(1, times - 2), times + 2)) {
    for (const wrongly of range(1, count)) {
      reasons.set(
        repeated(turnSecond, wrongly, repeated(bubbled, count - wrongly, word)),
        `That turns a later ${code('01')} on the way. The rule speaks only of the first.`,
      );
    }
  }
  for (const count of range(1, times + 3).reverse()) {
    const why = `That is ${counted(Math.abs(count - times), 'step')} too ${count < times ? 'few' : 'many'}.`;
    reasons.set(repeated(bubbled, count, word), why);
  }
  // With only one `01`, turning the second changes nothing.
  reasons.delete(word);
  reasons.delete(repeated(bubbled, times, word));
  return reasons;
}

export const bubbleRule = multipleChoice('bubble-rule', 'Apply the bubble rule', (level, random) => {
  const times = { easy: 2, medium: 3, hard: 5 }[level];
  const {
    given: word,
    reasons,
    right,
    others,
  } = disguisedWords(() => {
    const given = drawUntil(
      () => normalWord(TREE_LENGTH[level], random),
      (each) => repeated(bubbled, times + 2, each).includes('01'),
    );
    const reasons = slips(given, times);
    return { given, reasons, rights: [repeated(bubbled, times, given)], wrongs: [...reasons.keys()], count: 4 };
  }, random);
  const wrong = others.map((other): Candidate => [other, reasons.get(other) as string]);
  const steps = range(1, times).map((count) => code(repeated(bubbled, count, word)));
  const why = `Turning the first ${code('01')} each time gives ${steps.join(', then ')}. All are prefix normal.`;
  const text = `Apply the bubble rule ${times} times to ${code(word)}. What do you get?`;
  return lettered({ given: word, text }, [right, why], wrong, random);
});
