import { randomUUID } from 'node:crypto';
import { range } from '../../engine/numbers.js';
import type { Kind, Level } from '../../exercises/puzzle.js';
import { CHOICE_LETTERS, questionText } from '../../exercises/question-text.js';
import { explainChoice } from '../../exercises/questions/question.js';
import { MAX_KERNEL_LENGTH } from '../../input/limits.js';
import { parseWord } from '../../input/words.js';
import { type QueryContext, runTask } from '../../queries/context.js';
import { makePractice } from '../../queries/exercises.js';
import { UserError } from '../../text/errors.js';
import { counted, paragraphs } from '../../text/format.js';
import { makeQuestion, QUESTION_KINDS, QUESTIONS_OF, type QuestionName, TOPICS, type Topic } from '../course/topics.js';
import type { Exercise } from './records.js';

// Homework asks the lessons' questions and the practice puzzles. This file makes the two look alike.

/** The prefix keeps the puzzle `form` apart from the lesson `form`. Assignments store these names. */
const PUZZLES = {
  'puzzle-spot': { kind: 'spot', skill: 'Spot the word that is not prefix normal' },
  'puzzle-form': { kind: 'form', skill: 'Write the prefix normal form' },
  'puzzle-class': { kind: 'class', skill: 'Write another word of the class' },
  'puzzle-fill': { kind: 'fill', skill: 'Fill the blanks' },
  'puzzle-repair': { kind: 'repair', skill: 'Repair a word' },
} satisfies Record<string, { kind: Kind; skill: string }>;
type PuzzleName = keyof typeof PUZZLES;

export type HomeworkTopic = Topic | 'all-lessons' | PuzzleName;
export const HOMEWORK_TOPICS: HomeworkTopic[] = [...TOPICS, 'all-lessons', ...(Object.keys(PUZZLES) as PuzzleName[])];

/** How often a question is made again because the student has had it. A few kinds have only a handful. */
const MOST_REMAKES = 20;

const isPuzzle = (kind: string): kind is PuzzleName => Object.hasOwn(PUZZLES, kind);
const isQuestion = (kind: string): kind is QuestionName => Object.hasOwn(QUESTION_KINDS, kind);

/** The kind of each question. A lesson's kinds take turns; those of the whole course are spread evenly over it. */
export function planFor(topic: HomeworkTopic, count: number): string[] {
  if (topic === 'all-lessons') {
    const kinds = Object.values(QUESTIONS_OF).flat();
    return range(0, count - 1).map((i) => kinds[Math.floor(((i + 0.5) * kinds.length) / count)]);
  }
  const kinds = isPuzzle(topic) ? [topic] : QUESTIONS_OF[topic];
  return range(0, count - 1).map((i) => kinds[i % kinds.length]);
}

export function skillOf(kind: string): string {
  if (isPuzzle(kind)) return PUZZLES[kind].skill;
  return isQuestion(kind) ? QUESTION_KINDS[kind].skill : kind;
}

export function lessonOf(kind: string): Topic | undefined {
  return TOPICS.find((topic) => QUESTIONS_OF[topic].some((each) => each === kind));
}

export function givenOf(exercise: Exercise): string {
  if ('question' in exercise) return exercise.question.given;
  const { puzzle } = exercise;
  if (puzzle.kind === 'spot') return puzzle.words.join(', ');
  if (puzzle.kind === 'fill') return `${puzzle.pattern}, ${counted(puzzle.weight, 'one')}`;
  const locked = puzzle.kind === 'repair' && puzzle.locked?.map((position) => position + 1);
  return locked ? `${puzzle.word}, locked ${locked.join(' ')}` : puzzle.word;
}

export function textOf(exercise: Exercise): string {
  return 'question' in exercise ? exercise.question.text : questionText(exercise.puzzle);
}

/** The labels of its choices; none where the answer is a word to type. */
export function labelsOf(exercise: Exercise): string[] {
  if ('question' in exercise) return exercise.question.choices.map(({ label }) => label);
  return exercise.puzzle.kind === 'spot' ? exercise.puzzle.words.map((_, i) => CHOICE_LETTERS[i]) : [];
}

async function drawExercise(context: QueryContext, kind: string, level: Level): Promise<Exercise> {
  // A seed that followed from the student would give the same questions, now with known answers, after `forget`.
  const seed = randomUUID();
  if (isQuestion(kind)) return { question: makeQuestion(kind, level, seed) };
  if (isPuzzle(kind)) return { puzzle: await makePractice(context, PUZZLES[kind].kind, level, seed) };
  throw new UserError('This assignment was set by a newer version of this bot. Please tell whoever runs the bot.');
}

/** `had` holds what was given in the student's earlier questions. */
export async function makeExercise(
  context: QueryContext,
  kind: string,
  level: Level,
  had: string[],
): Promise<Exercise> {
  for (let remakes = 0; ; remakes++) {
    const exercise = await drawExercise(context, kind, level);
    if (remakes === MOST_REMAKES || !had.includes(givenOf(exercise))) return exercise;
  }
}

/** The index of a choice, or a typed word. */
export type Attempt = number | string;

export interface Marked {
  answer: string;
  right: boolean;
  explanation: string;
}

function noSuchAnswer(): UserError {
  return new UserError('That is no answer to this question.');
}

/** Throws for a slip, such as a word of another length, which should not use up the one try. */
export async function mark(context: QueryContext, exercise: Exercise, attempt: Attempt): Promise<Marked> {
  if ('question' in exercise) {
    const { question } = exercise;
    if (typeof attempt !== 'number' || !question.choices[attempt]) throw noSuchAnswer();
    const explanation = explainChoice(question, attempt);
    return { answer: question.choices[attempt].value, right: attempt === question.right, explanation };
  }
  const { puzzle } = exercise;
  const choices = puzzle.kind === 'spot' ? puzzle.words : [];
  const answer = typeof attempt === 'number' ? choices[attempt] : parseWord(attempt, MAX_KERNEL_LENGTH);
  if (answer === undefined) throw noSuchAnswer();
  const { right, why } = await runTask(context, 'quick', 'puzzles.judge', puzzle, answer);
  if (right) return { answer, right, explanation: `**Right!** ${why}` };
  const solution = await runTask(context, 'quick', 'puzzles.solutionText', puzzle);
  return { answer, right, explanation: paragraphs(`**Not quite.** ${why}`, `**Solution.** ${solution}`) };
}
