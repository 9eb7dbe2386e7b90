import type { Records } from '../../store/records.js';
import { skillOf } from '../course/plans.js';
import { byName, questionHeadings, type SheetCell } from '../sheets/sheets.js';
import { type Assignment, type HomeworkProgress, progressIn } from './records.js';

export interface StudentResult extends HomeworkProgress {
  userId: string;
  right: number;
}

/** How a class did on one kind of question. Each student has other words, so kinds are what can be compared. */
export interface KindResult {
  skill: string;
  /** Its places in the assignment, from 1. */
  numbers: number[];
  answered: number;
  right: number;
}

export function rightAnswers({ answers }: HomeworkProgress): number {
  return answers.filter(({ right }) => right).length;
}

/** Everyone who has started, by name. */
export async function studentResults(records: Records, assignment: Assignment): Promise<StudentResult[]> {
  return (await records.list(progressIn(assignment)))
    .map(([userId, progress]) => ({ ...progress, userId, right: rightAnswers(progress) }))
    .sort(byName);
}

/** The kinds that someone has answered, the hardest first. */
export function hardestKinds({ plan }: Assignment, students: StudentResult[]): KindResult[] {
  return [...new Set(plan)]
    .map((kind) => {
      const numbers = plan.flatMap((each, i) => (each === kind ? i + 1 : []));
      const answers = students.flatMap(({ answers }) => answers.filter((_, i) => plan[i] === kind));
      return {
        skill: skillOf(kind),
        numbers,
        answered: answers.length,
        right: answers.filter(({ right }) => right).length,
      };
    })
    .filter(({ answered }) => answered > 0)
    .sort((a, b) => a.right / a.answered - b.right / b.answered);
}

/** To the minute. */
function timeCell(time: number | undefined): SheetCell {
  return time === undefined ? '' : new Date(time - (time % 60_000));
}

/** Format 2 kept no solution, but a right answer is one. */
function answerCells({ given, answer, right, solution }: HomeworkProgress['answers'][number]): SheetCell[] {
  return [given, answer, Number(right), solution ?? (right ? answer : '')];
}

/** The columns that the first results.csv lacked. */
export const ADDED_LATER = /^(Username|Attempt|Q\d+ solution)$/;

/** A row a student. */
export function sheetOf({ title, plan }: Assignment, students: StudentResult[]): SheetCell[][] {
  const heading = [
    ...['Student', 'Username', 'User ID', 'Assignment', 'Questions', 'Answered', 'Right', 'Attempt'],
    ...['Started (UTC)', 'Last answer (UTC)'],
    ...plan.flatMap((kind, i) => questionHeadings(i + 1, skillOf(kind))),
  ];
  const rows = students.map(({ name, userId, username = '', attempt = 1, answers, right, startedAt }) => [
    ...[name, username, userId, title, plan.length, answers.length, right, attempt],
    ...[timeCell(startedAt), timeCell(answers.at(-1)?.at)],
    ...plan.flatMap((_, i) => (answers[i] ? answerCells(answers[i]) : ['', '', '', ''])),
  ]);
  return [heading, ...rows];
}
