import { seededRandom } from '../../engine/listing/seeded-random.js';
import type { Level } from '../../exercises/puzzle.js';
import { nextCount, whichIsCritical } from '../../exercises/questions/counting.js';
import {
  formForOnes,
  formForZeros,
  lookUpSubstring,
  mostOnes,
  sameClass,
  slidesAndReversals,
} from '../../exercises/questions/forms.js';
import { bubbleRule, childrenEntered, nextListed, whichIsChild } from '../../exercises/questions/generation.js';
import { fullTestStop, narrowestOffence, rejectedBy, whichIsNormal } from '../../exercises/questions/membership.js';
import { whichIsOpen, whichIsSettled } from '../../exercises/questions/open-problems.js';
import type { Question, QuestionKind } from '../../exercises/questions/question.js';

/** Assignments store these names, so none may be changed or removed. */
export const QUESTION_KINDS = {
  'which-is-normal': whichIsNormal,
  'narrowest-offence': narrowestOffence,
  'full-test-stop': fullTestStop,
  'rejected-by': rejectedBy,
  'most-ones': mostOnes,
  'form-for-ones': formForOnes,
  'slides-and-reversals': slidesAndReversals,
  'same-class': sameClass,
  'form-for-zeros': formForZeros,
  'look-up-substring': lookUpSubstring,
  'bubble-rule': bubbleRule,
  'which-is-child': whichIsChild,
  'children-entered': childrenEntered,
  'next-listed': nextListed,
  'which-is-critical': whichIsCritical,
  'next-count': nextCount,
  'which-is-open': whichIsOpen,
  'which-is-settled': whichIsSettled,
} satisfies Record<string, QuestionKind>;

export type QuestionName = keyof typeof QUESTION_KINDS;

/** The lessons in the order of the course, each with its questions. */
export const QUESTIONS_OF = {
  definition: ['which-is-normal', 'narrowest-offence'],
  membership: ['full-test-stop', 'rejected-by'],
  form: ['most-ones', 'form-for-ones'],
  classes: ['slides-and-reversals', 'same-class'],
  matching: ['form-for-zeros', 'look-up-substring'],
  bubble: ['bubble-rule', 'which-is-child'],
  generator: ['children-entered', 'next-listed'],
  counting: ['which-is-critical', 'next-count'],
  'open-problems': ['which-is-open', 'which-is-settled'],
} satisfies Record<string, QuestionName[]>;

export type Topic = keyof typeof QUESTIONS_OF;
export const TOPICS = Object.keys(QUESTIONS_OF) as Topic[];

/** The words are so short that this needs no thread. */
export function makeQuestion(name: QuestionName, level: Level, seed: string): Question {
  return QUESTION_KINDS[name].make(level, seededRandom(`${name}:${level}:${seed}`));
}
