import { MAX_KERNEL_LENGTH } from '../engine/words/word.js';
import { parseWord } from '../input/words.js';
import type { Drawing } from '../pictures/drawing.js';
import { InputError } from '../text/errors.js';
import type { Field } from '../text/fields.js';
import { textField } from '../text/fields.js';
import { paragraphs } from '../text/format.js';

export const LEVELS = ['easy', 'medium', 'hard'] as const;
export type Level = (typeof LEVELS)[number];

export const seedField = textField(/^[0-9a-f]{1,16}$/);
export const CHOICE_LETTERS = 'ABCDE';
export const DEFINITION = '-# Prefix normal: no substring has more 1s than the prefix of the same length.';

/** A question or puzzle as plain data, which only its kind can read. Buttons and records hold it. */
export interface Exercise {
  kind: string;
}

/** The index of a choice, or typed text. */
export type Answer = number | string;

/** A move that asks for a hint holds this, and no other move does. */
export const HINT_MOVE = '-h';

/** A button that changes a board. */
export interface Key {
  /** Names its place among the keys, which it keeps from press to press. */
  place: string;
  label: string;
  move: string;
  style?: 'primary';
  disabled?: boolean;
  isHint?: boolean;
  /** Its move leaves the board as it is. */
  isCurrent?: boolean;
}

/** The box into which an answer is typed. On a phone it covers the message, so it shows the question. */
export interface AnswerBox {
  question?: string;
  label?: string;
  /** What stands in it at first. */
  value?: string;
  isLong?: boolean;
}

export interface View {
  text: string;
  picture?: { drawing: Drawing; alt: string };
  /** What sets it apart from others of its kind, in short, for a teacher's sheet. */
  given: string;
  /** The labels of its choices. Without them, the answer is typed. */
  choices?: string[];
  /** On the button for typing, in place of "Answer". */
  verb?: string;
  box?: AnswerBox;
  /** For a puzzle that is played on a board: its keys, and how it is shown before play. */
  keys?: Key[][];
  card?: Pick<View, 'text' | 'picture' | 'data'>;
  /** For `--json`. */
  data?: object;
}

export interface Verdict<E = Exercise> {
  /** The answer as it was read. */
  answer: string;
  right: boolean;
  why: string;
  /** For a kind that takes several answers: the exercise after this one, and whether any more are taken. */
  next?: E;
  goesOn?: boolean;
}

/** All that lessons, practice and homework know of a kind. Every function is pure. */
export interface ExerciseKind<E = object> {
  /** Buttons and records hold the name, so it must never change. */
  name: string;
  /** What it practises, for a teacher. */
  skill: string;
  /** `/pnw puzzle` may draw it when no kind is asked for. */
  isInMix?: boolean;
  /** Making one often takes more than 30 ms. */
  isSlowToMake?: boolean;
  /** How a button holds one, in at most 40 characters. */
  field: Field<E>;
  /** The same seed gives the same exercise. */
  make(level: Level, seed: string): E;
  show(exercise: E): View;
  /** Throws an InputError for a slip, such as a word of another length, which should cost no try. */
  judge(exercise: E, answer: Answer): Verdict<E>;
  /** For a kind with keys. Making a move twice must do what making it once does. */
  move?(exercise: E, move: string): Verdict<E>;
  hint(exercise: E): string;
  /** The answer on the first line, and then how to reach it. */
  explain(exercise: E): string;
}

/** The verdict on an exercise that takes one try. A wrong answer is told why it is wrong, and then the solution. */
export function verdictText({ right, why }: Pick<Verdict, 'right' | 'why'>, solution: string): string {
  return right ? `**Right!** ${why}` : paragraphs(`**Not quite.** ${why}`, `**Solution.** ${solution}`);
}

export function noSuchAnswer(): never {
  throw new InputError('That is no answer to this question.');
}

export function readWord(answer: Answer): string {
  return typeof answer === 'string' ? parseWord(answer, MAX_KERNEL_LENGTH) : noSuchAnswer();
}
