import { randomBytes } from 'node:crypto';
import type { Level } from '../../exercises/exercise.js';
import type { Caller } from '../../framework/access.js';
import { type QueryContext, runTask } from '../../queries/context.js';
import type { RecordAccess, Records } from '../../store/records.js';
import type { Transaction } from '../../store/transaction.js';
import { dropOwned, dropWithOwners, noteOwned } from '../../store/user-index.js';
import { UserError } from '../../text/errors.js';
import { checked } from '../../text/fields.js';
import { DAY_MS } from '../../text/time.js';
import { makeUnseen, planFor, skillOf } from '../course/plans.js';
import { answersTo, DEADLINES, type Participant, QUIZZES, type Quiz, type QuizQuestion } from './records.js';

export const DAYS_KEPT = 30;

export interface QuizOptions {
  topic: string;
  level: Level;
  count: number;
  seconds?: number;
}

/** `next` also starts the quiz, and ends it after the last question. */
export type Step = 'next' | 'reveal' | 'end';

async function makeQuestion(context: QueryContext, entry: string, level: Level, had: string[]): Promise<QuizQuestion> {
  const exercise = await makeUnseen(context, entry, level, had);
  const { given, text, choices: labels = [] } = await runTask(context, 'quick', 'exercises.show', exercise);
  const verdicts = await Promise.all(labels.map((_, i) => runTask(context, 'quick', 'exercises.judge', exercise, i)));
  const choices = verdicts.map(({ answer, why }, i) => ({ label: labels[i], value: answer, why }));
  return { skill: skillOf(entry), given, text, choices, right: verdicts.findIndex(({ right }) => right) };
}

export async function createQuiz(
  context: QueryContext,
  host: Pick<Quiz, 'guildId' | 'teacherId'>,
  { count, ...options }: QuizOptions,
): Promise<Quiz> {
  const questions: QuizQuestion[] = [];
  for (const entry of planFor(options.topic, count)) {
    const had = questions.map(({ given }) => given);
    questions.push(await makeQuestion(context, entry, options.level, had));
  }
  const id = randomBytes(6).toString('hex');
  const times = { createdAt: Date.now(), expiresAt: Date.now() + DAYS_KEPT * DAY_MS };
  const quiz = { ...host, ...options, ...times, questions, phase: 'ready', asked: 0 } as const;
  await context.services.records.transaction(async (transaction) => {
    transaction.set(QUIZZES, id, quiz);
    noteOwned(transaction, host.teacherId, 'quiz', id);
  });
  return { ...quiz, id };
}

export async function findQuiz(records: RecordAccess, id: string): Promise<Quiz | undefined> {
  const quiz = await records.get(QUIZZES, id);
  return quiz && Date.now() < quiz.expiresAt ? { ...quiz, id } : undefined;
}

export async function getQuiz(records: RecordAccess, id: string, { guildId }: Caller): Promise<Quiz> {
  const quiz = await findQuiz(records, id);
  if (quiz && quiz.guildId === guildId) return quiz;
  throw new UserError(`That quiz has been deleted. A quiz is kept for ${DAYS_KEPT} days.`);
}

export function saveQuiz(transaction: Transaction, { id, ...quiz }: Quiz): Quiz {
  transaction.set(QUIZZES, id, quiz);
  return { ...quiz, id };
}

/** The quiz after a step, or the same quiz where the step does not apply, as after a double click. */
export function afterStep(quiz: Quiz, step: Step, now: number): Quiz {
  const { phase, asked, seconds, questions } = quiz;
  if (step === 'reveal') return phase === 'asking' ? { ...quiz, phase: 'revealed', closesAt: undefined } : quiz;
  if (phase === 'asking' || phase === 'ended') return quiz;
  if (step === 'end' || asked === questions.length) return { ...quiz, phase: 'ended' };
  return { ...quiz, phase: 'asking', asked: asked + 1, closesAt: seconds && now + 1000 * seconds };
}

export function isOpen({ phase, asked, closesAt = Infinity }: Quiz, number: number, now: number): boolean {
  return phase === 'asking' && asked === number && now < closesAt;
}

/**
 * Stores a student's choice for the open question, and returns the one that it replaces. The quiz must have been read
 * in the same transaction: an answer is then either refused, or stored before the reveal and counted in it.
 */
export async function saveChoice(
  transaction: Transaction,
  quiz: Quiz,
  student: Caller,
  choice: number,
): Promise<number | undefined> {
  const index = quiz.asked - 1;
  checked(quiz.questions[index].choices[choice]);
  const { before } = await transaction.update(answersTo(quiz.id), student.id, (current) => ({
    name: student.name ?? student.id,
    username: student.username,
    startedAt: current?.startedAt ?? Date.now(),
    choices: Array.from({ length: quiz.asked }, (_, i) => (i === index ? choice : (current?.choices[i] ?? null))),
  }));
  if (!before) noteOwned(transaction, student.id, 'quiz', quiz.id);
  return before?.choices[index] ?? undefined;
}

export async function participantsOf(records: Records, { id }: Quiz): Promise<Participant[]> {
  return (await records.list(answersTo(id))).map(([userId, answers]) => ({ ...answers, userId }));
}

/** How many took each choice of a question. */
export function votesOn({ questions }: Quiz, index: number, participants: Participant[]): number[] {
  return questions[index].choices.map((_, i) => participants.filter(({ choices }) => choices[index] === i).length);
}

export async function deleteQuiz(transaction: Transaction, id: string, teacherId: string): Promise<void> {
  await dropWithOwners(transaction, answersTo(id).name, 'quiz', id);
  dropOwned(transaction, teacherId, 'quiz', id);
  transaction.set(DEADLINES, id, undefined);
  transaction.set(QUIZZES, id, undefined);
}
