import { CHOICE_LETTERS, type Exercise, type Level, type View } from '../../exercises/exercise.js';
import { type QueryContext, runTask } from '../../queries/context.js';
import { paragraphs } from '../../text/format.js';
import { COURSE_TOPICS, kindIn, makeUnseen, PUZZLE_PREFIX } from '../course/plans.js';
import { PUZZLE_KINDS } from '../course/topics.js';
import type { HomeworkProgress, Standing } from './records.js';

export const HOMEWORK_TOPICS = [...COURSE_TOPICS, ...PUZZLE_KINDS.map((kind) => PUZZLE_PREFIX + kind)];
export const MOST_QUESTIONS = 20;

/** `had` holds what was given in the student's earlier questions. */
export async function newExercise(
  context: QueryContext,
  entry: string,
  level: Level,
  had: string[],
): Promise<HomeworkProgress['open']> {
  const exercise = await makeUnseen(context, entry, level, had);
  return 'choices' in exercise ? { question: exercise } : { puzzle: exercise };
}

/** The exercise that a student is to answer next. A stored question does not name its kind. */
export function openExercise({ assignment, progress }: Standing): Exercise | undefined {
  if (!progress?.open) return undefined;
  const { open, answers } = progress;
  return { kind: kindIn(assignment.plan[answers.length]), ...('question' in open ? open.question : open.puzzle) };
}

/** For a message with no buttons to answer by: a board as its card, and the choices that only buttons would show. */
export async function showUnplayed(context: QueryContext, exercise: Exercise): Promise<Pick<View, 'text' | 'picture'>> {
  const { card, text, picture, choices } = await runTask(context, 'quick', 'exercises.show', exercise);
  const areLettered = choices?.[0] === CHOICE_LETTERS[0];
  return card ?? { text: paragraphs(text, choices && !areLettered && `Choices: ${choices.join(', ')}`), picture };
}

/** The right answer in the form in which a student's answer is stored. */
export async function rightAnswerTo(
  context: QueryContext,
  exercise: Exercise,
  { choices }: View,
  explanation: string,
): Promise<string> {
  for (const choice of choices?.keys() ?? []) {
    const { right, answer } = await runTask(context, 'quick', 'exercises.judge', exercise, choice);
    if (right) return answer;
  }
  // An explanation begins with the answer, in a code span.
  return /`(.+?)`/.exec(explanation)?.[1] ?? '';
}
