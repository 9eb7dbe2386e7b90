import type { Records } from '../../store/records.js';
import { byName, type Named, type SheetCell } from '../sheets/sheets.js';
import { type Assignment, progressIn } from './records.js';
import { rightAnswers } from './results.js';
import { uniqueNames } from './titles.js';

interface Grades extends Named {
  username?: string;
  /** When they had that name. */
  namedAt: number;
  /** By column; a gap where they never started. */
  scores: number[];
  repeated: Set<string>;
}

/** A row a student and a column an assignment, the oldest first. Only the scores are held, a batch of records at a time. */
export async function gradebookOf(records: Records, assignments: Assignment[]): Promise<SheetCell[][]> {
  const columns = assignments.toSorted((a, b) => a.createdAt - b.createdAt);
  const names = uniqueNames(columns);
  const students = new Map<string, Grades>();
  for (const [column, assignment] of columns.entries()) {
    for await (const batch of records.walk(progressIn(assignment))) {
      for (const [userId, progress] of batch) {
        const { name, username, answers, startedAt, attempt } = progress;
        const namedAt = answers.at(-1)?.at ?? startedAt;
        const grades: Grades = students.get(userId) ?? { userId, name, namedAt, scores: [], repeated: new Set() };
        if (namedAt >= grades.namedAt) Object.assign(grades, { name, namedAt, username: username ?? grades.username });
        grades.scores[column] = rightAnswers(progress);
        if (attempt) grades.repeated.add(`${names.get(assignment.id)}: attempt ${attempt}`);
        students.set(userId, grades);
      }
    }
  }
  const headings = columns.map(({ id, plan }) => `${names.get(id)} (of ${plan.length})`);
  const rows = [...students.values()]
    .sort(byName)
    .map(({ name, username = '', userId, scores, repeated }) => [
      ...[name, username, userId, ...columns.map((_, column) => scores[column] ?? '')],
      ...[scores.reduce((total, score) => total + score, 0), [...repeated].join('; ')],
    ]);
  return [['Student', 'Username', 'User ID', ...headings, 'Right in all', 'Started again'], ...rows];
}
