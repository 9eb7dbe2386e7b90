import { swapChildren } from '../../engine/listing/bubble.js';
import { anyWord } from '../../engine/listing/random.js';
import { pick, range } from '../../engine/numbers.js';
import { isPrefixNormalTwoPhase as isNormal } from '../../engine/words/membership.js';
import { code } from '../../text/format.js';
import { labelled, multipleChoice } from '../multiple-choice.js';
import { drawUntil } from '../random-choice.js';
import { TREE_LENGTH } from '../swap-tree.js';
import { offenceClause } from '../testing-words.js';

export const childrenEntered = multipleChoice(
  'children-entered',
  'Tell where the generator turns back',
  (level, random) => {
    const zeros = level === 'easy' ? 3 : 4;
    const counts = range(0, zeros);
    const answer = pick(counts, random);
    const word = drawUntil(
      () => {
        const start = `${'1'.repeat(pick([2, 3, 4], random))}${'0'.repeat(zeros)}1`;
        return start + anyWord(TREE_LENGTH[level] + 1 - start.length, undefined, random);
      },
      (each) => isNormal(each) && [...swapChildren(each)].filter((child) => isNormal(child)).length === answer,
    );
    const children = [...swapChildren(word)];
    const text = `The generator is at ${code(word)}, which has ${zeros} children. How many of them does it enter?`;
    return labelled({ given: word, text }, counts, answer, (count) => {
      if (count < answer) return `Child ${count + 1}, ${code(children[count])}, is prefix normal, so it goes on.`;
      if (count > answer) return `Child ${count}, ${code(children[count - 1])}, is not prefix normal.`;
      if (count === zeros) return `Even the last child, ${code(children[zeros - 1])}, is prefix normal, so all are.`;
      return `It turns back at child ${count + 1}, ${code(children[count])}, the first to fail: ${offenceClause(children[count])}.`;
    });
  },
);
