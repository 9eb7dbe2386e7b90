import type { Random } from '../../engine/listing/random.js';
import { range } from '../../engine/numbers.js';
import { block, code, paragraphs } from '../../text/format.js';
import type { Level } from '../puzzle.js';
import { CHOICE_LETTERS } from '../question-text.js';

export interface Choice {
  /** On its button. */
  label: string;
  /** What the label stands for: a word, a number or a statement. */
  value: string;
  /** Why it is right, or wrong. */
  why: string;
}

/** A multiple-choice question with all that is needed to judge it, so a stored one outlives the code that made it. */
export interface Question {
  /** What sets it apart from others of its kind, in short, for a teacher's sheet. */
  given: string;
  text: string;
  choices: Choice[];
  /** The index of the one right choice. */
  right: number;
}

export interface QuestionKind {
  /** What it practises, for a teacher. */
  skill: string;
  /** The same random numbers give the same question. The level fixes the sizes that make it easy or hard. */
  make(level: Level, random: Random): Question;
}

type Asked = Pick<Question, 'given' | 'text'>;
export type Answer = [value: string, why: string];

/** Far more than any question needs. It turns a condition that no word meets into an error, and not a hang. */
const MOST_DRAWS = 100_000;

export function pick<T>(items: readonly T[], random: Random): T {
  return items[Math.floor(random() * items.length)];
}

export function drawUntil<T>(draw: () => T, suits: (candidate: T) => boolean): T {
  for (let drawn = 0; drawn < MOST_DRAWS; drawn++) {
    const candidate = draw();
    if (suits(candidate)) return candidate;
  }
  throw new Error('No word suits this question.');
}

export function drawDistinct<T>(count: number, draw: () => T): T[] {
  const drawn = new Set<T>();
  while (drawn.size < count) drawn.add(draw());
  return [...drawn];
}

/** Answers listed as A, B, C…, in an order of chance. Words stand in a code block, where they line up. */
export function lettered({ given, text }: Asked, right: Answer, wrong: Answer[], random: Random): Question {
  const answers = [right, ...wrong];
  const order = drawDistinct(answers.length, () => pick(answers, random));
  const choices = order.map(([value, why], i) => ({ label: CHOICE_LETTERS[i], value, why }));
  const list = isWord(right[0])
    ? block(choices.map(({ label, value }) => `${label}  ${value}`))
    : paragraphs(...choices.map(({ label, value }) => `**${label}** ${value}`));
  return { given, text: paragraphs(text, list), choices, right: order.indexOf(right) };
}

/** Answers short enough to stand on the buttons themselves, in the order given. */
export function labelled<T extends string | number>(
  asked: Asked,
  values: readonly T[],
  right: T,
  why: (value: T) => string,
): Question {
  const choices = values.map((value) => ({ label: String(value), value: String(value), why: why(value) }));
  return { ...asked, choices, right: values.indexOf(right) };
}

/** Four numbers in a row, from 1 up, with `right` at a place of chance. */
export function numbersAround(right: number, random: Random): number[] {
  const first = pick(range(Math.max(1, right - 3), right), random);
  return range(first, first + 3);
}

function isWord(text: string): boolean {
  return /^[01]+$/.test(text);
}

/** The verdict on a choice. A wrong one is told why it is wrong, and then the solution. */
export function explainChoice({ choices, right }: Question, chosen: number): string {
  const { label, value, why } = choices[right];
  if (chosen === right) return `**Right!** ${why}`;
  const answer = label === value ? `**${label}**` : `**${label}**, ${isWord(value) ? code(value) : `“${value}”`}`;
  return paragraphs(`**Not quite.** ${choices[chosen].why}`, `The answer is ${answer}. ${why}`);
}
