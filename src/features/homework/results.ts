import type { Records } from '../../store/records.js';
import { type Cell, writeSheet } from '../../text/sheet.js';
import { skillOf } from './exercises.js';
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
  const { compare } = new Intl.Collator('en', { numeric: true });
  return (await records.list(progressIn(assignment)))
    .map(([userId, progress]) => ({ ...progress, userId, right: rightAnswers(progress) }))
    .sort((a, b) => compare(a.name, b.name) || compare(a.userId, b.userId));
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

/** `2026-03-01 09:30`, which spreadsheets read as a time in every locale. */
function timeCell(time: number | undefined): string {
  return time === undefined ? '' : new Date(time).toISOString().slice(0, 16).replace('T', ' ');
}

/** A .csv with a row a student. */
export function sheetOf({ title, plan }: Assignment, students: StudentResult[]): string {
  const heading = [
    'Student',
    'User ID',
    'Assignment',
    'Questions',
    'Answered',
    'Right',
    'Started (UTC)',
    'Last answer (UTC)',
  ];
  const rows = students.map(({ name, userId, answers, right, startedAt }): Cell[] => [
    ...[name, userId, title, plan.length, answers.length, right, timeCell(startedAt), timeCell(answers.at(-1)?.at)],
    ...plan.flatMap((_, i) =>
      answers[i] ? [answers[i].given, answers[i].answer, Number(answers[i].right)] : ['', '', ''],
    ),
  ]);
  const perQuestion = plan.flatMap((kind, i) => [`Q${i + 1}: ${skillOf(kind)}`, `Q${i + 1} answer`, `Q${i + 1} right`]);
  return writeSheet([[...heading, ...perQuestion], ...rows]);
}
