import type { QueryContext } from '../../queries/context.js';
import { getAssignment, isOpen } from './assignments.js';
import { type Attempt, givenOf, type Marked, makeExercise, mark } from './exercises.js';
import {
  type Assignment,
  type AssignmentKey,
  assignmentsOf,
  type Exercise,
  type Progress,
  progressIn,
} from './records.js';
import { enrol, withdraw } from './students.js';

export interface Student {
  id: string;
  name: string;
}

/** Where a student stands. There is no progress for one who has not started. */
export interface Standing {
  assignment: Assignment;
  progress?: Progress;
}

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

  const open = await makeExercise(context, assignment.plan[0], assignment.level, []);
  const first: Progress = { name: student.name, startedAt: now, answers: [], open };
  await enrol(records, student.id, key);
  const { after } = await records.update(progressIn(key), student.id, (current) => current ?? first);
  // A deletion begins by closing, and may have swept past already. Progress written behind it would stay for ever.
  const latest = await records.get(assignmentsOf(key.guildId), key.id);
  if (latest && (latest.closedAt === undefined || after !== first)) return { assignment, progress: after };
  await withdraw(records, student.id, key);
  return standingIn(context, key, student.id);
}

function awaits(progress: Progress | undefined, { startedAt, index }: QuestionKey): progress is Progress {
  return progress?.startedAt === startedAt && progress.answers.length === index;
}

/**
 * Marks the open question and makes the next. Each takes one answer: there is no verdict, and nothing changes, if the
 * question has had its answer or the assignment is closed.
 */
export async function answer(
  context: QueryContext,
  key: AssignmentKey & QuestionKey,
  student: Student,
  attempt: Attempt,
  now: number,
): Promise<Standing & { verdict?: Marked & { exercise: Exercise } }> {
  const standing = await standingIn(context, key, student.id);
  const { assignment, progress } = standing;
  if (!isOpen(assignment, now) || !awaits(progress, key) || !progress.open) return standing;

  const exercise = progress.open;
  const marked = await mark(context, exercise, attempt);
  const answers = [
    ...progress.answers,
    { given: givenOf(exercise), answer: marked.answer, right: marked.right, at: now },
  ];
  const nextKind = assignment.plan.at(answers.length);
  const had = answers.map(({ given }) => given);
  const open = nextKind === undefined ? undefined : await makeExercise(context, nextKind, assignment.level, had);
  const next: Progress = { ...progress, name: student.name, answers, open };
  const { after } = await context.services.records.update(progressIn(key), student.id, (current) =>
    awaits(current, key) ? next : current,
  );
  return { assignment, progress: after, verdict: after === next ? { ...marked, exercise } : undefined };
}
