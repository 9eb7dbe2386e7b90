import { isDeepStrictEqual } from 'node:util';
import type { Answer, Exercise, Verdict } from '../../exercises/exercise.js';
import { HINT_MOVE, verdictText } from '../../exercises/exercise.js';
import type { Caller } from '../../framework/access.js';
import type { QueryContext } from '../../queries/context.js';
import { runTask } from '../../queries/context.js';
import { noteOwned } from '../../store/user-index.js';
import { orSlip, UserError } from '../../text/errors.js';
import { checked } from '../../text/fields.js';
import { paragraphs } from '../../text/format.js';
import { getAssignment, isFor, isOpen } from './assignments.js';
import { takeAttempts } from './attempts.js';
import { newExercise, openExercise, rightAnswerTo } from './exercises.js';
import type { Standing } from './records.js';
import { type AssignmentKey, type HomeworkProgress, placeOf, progressIn } from './records.js';

export type Student = Pick<Caller, 'id' | 'username' | 'roles'> & { name: string };

/** Which question a button was shown under. `startedAt` tells a student's second start, after `forget`, from the first. */
export interface QuestionKey {
  startedAt: number;
  index: number;
}

export async function standingIn({ services }: QueryContext, key: AssignmentKey, userId: string): Promise<Standing> {
  const [assignment, progress] = await Promise.all([
    getAssignment(services.records, key),
    services.records.get(progressIn(key), userId),
  ]);
  return { assignment, progress };
}

/** Starts the assignment for a student, if it is open and they have not yet. */
export async function start(
  context: QueryContext,
  key: AssignmentKey,
  student: Student,
  now: number,
): Promise<Standing> {
  const { records } = context.services;
  const standing = await standingIn(context, key, student.id);
  const { assignment } = standing;
  if (standing.progress || !isOpen(assignment, now)) return standing;
  if (!isFor(assignment, student))
    throw new UserError(
      `That homework is for those with the role <@&${assignment.role?.id}>. Ask your teacher if you should have it.`,
    );

  const open = await newExercise(context, assignment.plan[0], assignment.level, []);
  const first: HomeworkProgress = { name: student.name, username: student.username, startedAt: now, answers: [], open };
  return records.transaction(async (transaction) => {
    const latest = await getAssignment(transaction, key);
    if (!isOpen(latest, now)) return { assignment: latest };
    const earlier = await takeAttempts(transaction, key, student.id);
    const begun = earlier > 0 ? { ...first, attempt: earlier + 1 } : first;
    const { after } = await transaction.update(progressIn(key), student.id, (current) => current ?? begun);
    noteOwned(transaction, student.id, 'homework', placeOf(key));
    return { assignment: latest, progress: after };
  });
}

/** An answer, a press on a board's key, or giving up. */
export type StudentResponse = Answer | { move: string } | { givesUp: true };

async function verdictOn(context: QueryContext, exercise: Exercise, given: StudentResponse): Promise<Verdict> {
  if (typeof given !== 'object') return runTask(context, 'quick', 'exercises.judge', exercise, given);
  if ('givesUp' in given) return { answer: 'gave up', right: false, why: 'You gave up.' };
  checked(given, !given.move.includes(HINT_MOVE));
  return runTask(context, 'quick', 'exercises.move', exercise, given.move);
}

function awaits(
  progress: HomeworkProgress | undefined,
  { startedAt, index }: QuestionKey,
): progress is HomeworkProgress {
  return progress?.startedAt === startedAt && progress.answers.length === index;
}

/**
 * Marks the open question and makes the next. Each takes one answer: there is no verdict, and nothing changes, if the
 * question has had its answer or the assignment is closed. A game of several guesses stays open until it ends.
 */
export async function answer(
  context: QueryContext,
  key: AssignmentKey & QuestionKey,
  student: Student,
  given: StudentResponse,
  now: number,
): Promise<Standing & { slip?: string; verdict?: Verdict & { text: string } }> {
  const standing = await standingIn(context, key, student.id);
  const { assignment, progress } = standing;
  const exercise = openExercise(standing);
  if (!isOpen(assignment, now) || !awaits(progress, key) || !exercise) return standing;

  const { result: verdict, slip } = await orSlip(() => verdictOn(context, exercise, given));
  if (!verdict) return { ...standing, slip };
  const view = await runTask(context, 'quick', 'exercises.show', verdict.next ?? exercise);
  // In a game of several guesses, a right answer holds the wrong guesses too.
  const isSolution = verdict.right && !verdict.next;
  const solution = isSolution || verdict.goesOn ? '' : await runTask(context, 'quick', 'exercises.explain', exercise);
  const next: HomeworkProgress = {
    ...progress,
    name: student.name,
    username: student.username,
    open: { puzzle: verdict.next ?? exercise },
  };
  if (!verdict.goesOn) {
    const { answer, right, why } = verdict;
    const forReview = {
      exercise: verdict.next ?? exercise,
      why,
      solution: isSolution ? answer : await rightAnswerTo(context, exercise, view, solution),
    };
    next.answers = [...progress.answers, { given: view.given, answer, right, at: now, ...forReview }];
    const entry = assignment.plan.at(next.answers.length);
    const had = next.answers.map(({ given }) => given);
    next.open = entry === undefined ? undefined : await newExercise(context, entry, assignment.level, had);
  }
  const { after } = await context.services.records.update(progressIn(key), student.id, (current) =>
    isDeepStrictEqual(current, progress) ? next : current,
  );
  const text = paragraphs(view.text, verdictText(verdict, solution));
  return { assignment, progress: after, verdict: after === next ? { ...verdict, text } : undefined };
}
