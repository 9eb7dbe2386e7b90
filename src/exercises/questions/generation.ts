import { swapChildren } from '../../engine/listing/bubble.js';
import { listWords, take } from '../../engine/listing/listing.js';
import { anyWord, type Random, randomWord } from '../../engine/listing/random.js';
import { range } from '../../engine/numbers.js';
import { isPrefixNormalTwoPhase as isNormal } from '../../engine/words/membership.js';
import { criticalPrefix } from '../../engine/words/prefix.js';
import { weightOf, withSymbol } from '../../engine/words/word.js';
import { code, counted } from '../../text/format.js';
import { offenceClause } from './membership.js';
import { type Answer, drawUntil, labelled, lettered, pick, type QuestionKind } from './question.js';

// Questions on the bubble rule, the tree that it gives, and the generator's walk through that tree.

const LENGTH = { easy: 10, medium: 12, hard: 15 };

const normalWord = (n: number, random: Random): string => randomWord(n, (n >> 1) + pick([0, 1], random), random);

/** Positions count from 0. */
function moveOne(word: string, from: number, to: number): string {
  return withSymbol(withSymbol(word, from, '0'), to, '1');
}

/** The word with its first `01` turned into `10`. */
export function bubbled(word: string): string {
  return word.replace('01', '10');
}

function repeated(change: (word: string) => string, times: number, word: string): string {
  return times === 0 ? word : repeated(change, times - 1, change(word));
}

export const bubbleRule: QuestionKind = {
  skill: 'Apply the bubble rule',
  make(level, random) {
    const times = { easy: 2, medium: 3, hard: 5 }[level];
    const resultsOf = (word: string): string[] => [
      ...[times, times - 1, times + 1].map((count) => repeated(bubbled, count, word)),
      repeated((each) => each.replace(/01(?!.*01)/, '10'), times, word),
    ];
    const word = drawUntil(
      () => normalWord(LENGTH[level], random),
      (each) => new Set(resultsOf(each)).size === 4,
    );
    const [right, tooFew, tooMany, fromTheRight] = resultsOf(word);
    const steps = range(1, times).map((count) => code(repeated(bubbled, count, word)));
    const wrong: Answer[] = [
      [tooFew, 'That is one step too few.'],
      [tooMany, 'That is one step too many.'],
      [fromTheRight, `That turns the last ${code('01')} each time. The rule speaks only of the first.`],
    ];
    const why = `Turning the first ${code('01')} each time gives ${steps.join(', then ')}. All are prefix normal.`;
    const text = `Apply the bubble rule ${times} times to ${code(word)}. What do you get?`;
    return lettered({ given: word, text }, [right, why], wrong, random);
  },
};

export const whichIsChild: QuestionKind = {
  skill: 'Find a child in the tree',
  make(level, random) {
    const word = drawUntil(
      () => normalWord(LENGTH[level], random),
      (each) => /^11+00+1+0/.test(each),
    );
    const block = criticalPrefix(word);
    const ones = weightOf(block);
    const children = [...swapChildren(word)];
    const landing = (): number => pick(range(ones, block.length - 1), random);
    const wrong: Answer[] = [
      [
        moveOne(word, ones - 1, word.indexOf('0', block.length)),
        `There the 1 has left the first block, ${code(block)}.`,
      ],
      [moveOne(word, 0, landing()), 'That moves the first of the leading 1s. A child moves the last.'],
      [moveOne(word, block.length, landing()), 'That moves a later 1 to the left. In a child, the later 1s stay put.'],
    ];
    const why = `The first block is ${code(block)}, so the 1 at position ${ones} has ${block.length - ones} places to go: ${children.map(code).join(', ')}.`;
    const text = `Which word is a child of ${code(word)}?`;
    return lettered({ given: word, text }, [pick(children, random), why], wrong, random);
  },
};

export const childrenEntered: QuestionKind = {
  skill: 'Tell where the generator turns back',
  make(level, random) {
    const zeros = level === 'easy' ? 3 : 4;
    const counts = range(0, zeros);
    const answer = pick(counts, random);
    const word = drawUntil(
      () => {
        const start = `${'1'.repeat(pick([2, 3, 4], random))}${'0'.repeat(zeros)}1`;
        return start + anyWord(LENGTH[level] + 1 - start.length, undefined, random);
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
};

function whyNext(word: string, next: string): string {
  const moved = criticalPrefix(word).length;
  const sibling = word[moved + 1] === '0' ? moveOne(word, moved, moved + 1) : undefined;
  if (!sibling) return `${code(word)} is the last child of ${code(next)}, and a word is listed after its children.`;
  if (!isNormal(sibling)) {
    return `Its parent's next child, ${code(sibling)}, is not prefix normal. So the generator turns back, and lists the parent.`;
  }
  const below =
    sibling === next
      ? 'It has no prefix normal child, so it is listed at once.'
      : `From there the generator goes down by first children as far as it can, to ${code(next)}.`;
  return `Its parent's next child, ${code(sibling)}, is prefix normal. ${below}`;
}

export const nextListed: QuestionKind = {
  skill: 'Find the next word in cool-lex order',
  make(level, random) {
    const n = LENGTH[level] - 1;
    const listedFrom = (from: string, backwards: boolean): string[] =>
      take(listWords(n, { d: weightOf(from), from, backwards }), 4).slice(1);
    const word = drawUntil(
      () => normalWord(n, random),
      (each) => listedFrom(each, false).length === 3 && listedFrom(each, true).length > 0,
    );
    const [next, ...later] = listedFrom(word, false);
    const wrong: Answer[] = [
      [listedFrom(word, true)[0], `That one is listed just before ${code(word)}.`],
      ...later.map((each, i): Answer => [each, `That one comes later, with ${counted(i + 1, 'word')} in between.`]),
    ];
    const text = `The generator has just listed ${code(word)}. Which word does it list next?`;
    return lettered({ given: word, text }, [next, whyNext(word, next)], wrong, random);
  },
};
