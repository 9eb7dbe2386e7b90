import { range } from '../../engine/numbers.js';
import { code } from '../../text/format.js';
import type { Candidate } from '../multiple-choice.js';
import { lettered, multipleChoice } from '../multiple-choice.js';
import { drawUntil } from '../random-choice.js';
import { bubbled, normalWord, TREE_LENGTH } from '../swap-tree.js';

function repeated(change: (word: string) => string, times: number, word: string): string {
  return times === 0 ? word : repeated(change, times - 1, change(word));
}

export const bubbleRule = multipleChoice('bubble-rule', 'Apply the bubble rule', (level, random) => {
  const times = { easy: 2, medium: 3, hard: 5 }[level];
  const resultsOf = (word: string): string[] => [
    ...[times, times - 1, times + 1].map((count) => repeated(bubbled, count, word)),
    repeated((each) => each.replace(/01(?!.*01)/, '10'), times, word),
  ];
  const word = drawUntil(
    () => normalWord(TREE_LENGTH[level], random),
    (each) => new Set(resultsOf(each)).size === 4,
  );
  const [right, tooFew, tooMany, fromTheRight] = resultsOf(word);
  const steps = range(1, times).map((count) => code(repeated(bubbled, count, word)));
  const wrong: Candidate[] = [
    [tooFew, 'That is one step too few.'],
    [tooMany, 'That is one step too many.'],
    [fromTheRight, `That turns the last ${code('01')} each time. The rule speaks only of the first.`],
  ];
  const why = `Turning the first ${code('01')} each time gives ${steps.join(', then ')}. All are prefix normal.`;
  const text = `Apply the bubble rule ${times} times to ${code(word)}. What do you get?`;
  return lettered({ given: word, text }, [right, why], wrong, random);
});
