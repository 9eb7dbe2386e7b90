import { KINDS } from '../../exercises/registry.js';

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
};

export type Topic = keyof typeof QUESTIONS_OF;

export const TOPICS = Object.keys(QUESTIONS_OF) as Topic[];

export function lessonOf(kind: string): Topic | undefined {
  return TOPICS.find((topic) => QUESTIONS_OF[topic].includes(kind));
}

/** The kinds that belong to no lesson. */
export const PUZZLE_KINDS = [...KINDS.keys()].filter((kind) => !lessonOf(kind));
