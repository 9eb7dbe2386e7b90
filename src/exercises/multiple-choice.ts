import type { Random } from '../engine/listing/random.js';
import { seededRandom } from '../engine/listing/seeded-random.js';
import { pick } from '../engine/numbers.js';
import { digest } from '../text/digest.js';
import { checked, choiceField, objectField, textField } from '../text/fields.js';
import { block, code, paragraphs } from '../text/format.js';
import type { ExerciseKind, Level } from './exercise.js';
import { CHOICE_LETTERS, LEVELS, noSuchAnswer, seedField } from './exercise.js';
import { drawDistinct } from './random-choice.js';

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
  given: string;
  text: string;
  choices: Choice[];
  /** The index of the one right choice. */
  right: number;
}

type Asked = Pick<Question, 'given' | 'text'>;

export type Candidate = [value: string, why: string];

/** Answers listed as A, B, C…, in an order of chance. Words stand in a code block, where they line up. */
export function lettered({ given, text }: Asked, right: Candidate, wrong: Candidate[], random: Random): Question {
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

function isWord(text: string): boolean {
  return /^[01]+$/.test(text);
}

/** Tells whether a posted question is still the one that its seed gives, which a later release could change. */
export function fingerprintOf({ given, choices }: Question): string {
  return digest(JSON.stringify([given, choices.map(({ value }) => value)]), 6);
}

export const fingerprintField = textField(/^[0-9a-f]{6}$/);
/** A button has no room for a question, so it holds what the question was made from. */
const recipeField = objectField({ level: choiceField(LEVELS), seed: seedField, fingerprint: fingerprintField });
type SeededQuestion = Question & { level: Level; seed: string };

/** A kind of question with one right choice. `ask` must give the same question for the same random numbers. */
export function multipleChoice(
  name: string,
  skill: string,
  ask: (level: Level, random: Random) => Question,
): ExerciseKind<SeededQuestion> {
  const make = (level: Level, seed: string): SeededQuestion => ({
    ...ask(level, seededRandom(`${name}:${level}:${seed}`)),
    level,
    seed,
  });
  return {
    name,
    skill,
    make,
    field: {
      write: (question) => recipeField.write({ ...question, fingerprint: fingerprintOf(question) }),
      read(text) {
        const { level, seed, fingerprint } = recipeField.read(text);
        const question = make(level, seed);
        return checked(question, fingerprintOf(question) === fingerprint);
      },
    },
    show: ({ text, given, choices }) => ({ text, given, choices: choices.map(({ label }) => label) }),
    judge({ choices, right }, answer) {
      const { value, why } = (typeof answer === 'number' && choices[answer]) || noSuchAnswer();
      return { answer: value, right: answer === right, why };
    },
    hint({ choices, right, seed }) {
      const { label, why } = pick(choices.toSpliced(right, 1), seededRandom(`hint:${seed}`));
      return `It is not **${label}**. ${why}`;
    },
    explain({ choices, right }) {
      const { label, value, why } = choices[right];
      const meaning = label === value ? '' : `, ${isWord(value) ? code(value) : `“${value}”`}`;
      return `The answer is **${label}**${meaning}. ${why}`;
    },
  };
}
