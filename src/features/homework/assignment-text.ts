import { serverOf } from '../../framework/access.js';
import { ButtonKind } from '../../framework/buttons.js';
import type { Context } from '../../framework/command.js';
import { type Option, textOption } from '../../framework/options.js';
import { textField } from '../../text/fields.js';
import { counted, echo } from '../../text/format.js';
import { LESSONS } from '../course/lessons/index.js';
import { TOPICS } from '../course/topics.js';
import { isOpen, LONGEST_TITLE, listAssignments, titleKey } from './assignments.js';
import { kindIn } from './exercises.js';
import type { Assignment } from './records.js';

export const assignmentId = textField(/^[0-9a-f]{12}$/);
export const startAssignment = new ButtonKind('homework.start', { id: assignmentId }, 'privately');
export const assignmentOption = (description: string): Option<string> => textOption(description, LONGEST_TITLE);

export const WHAT_TEACHERS_SEE = "This server's teachers will see your name and id, your answers, and when you worked.";

export function titleOf({ title }: Assignment): string {
  return `**${echo(title)}**`;
}

/** Discord shows it in each reader's own time zone. */
function timeText(time: number): string {
  return `<t:${Math.floor(time / 1000)}:f>`;
}

/** "due …" or "closed …" */
export function stateText(assignment: Assignment, now: number): string {
  const { dueAt, closedAt = dueAt } = assignment;
  return isOpen(assignment, now) ? `due ${timeText(dueAt)}` : `closed ${timeText(Math.min(closedAt, dueAt))}`;
}

/** "6 easy questions on “The normal form”" */
export function contentsText({ plan, topic, level }: Assignment): string {
  const lesson = TOPICS.find((each) => each === topic);
  if (lesson) return `${counted(plan.length, `${level} question`)} on “${LESSONS[lesson].title}”`;
  if (topic === 'all-lessons') return `${counted(plan.length, `${level} question`)} on the whole course`;
  return counted(plan.length, `${level} “${kindIn(topic)}” puzzle`);
}

export function assignmentsHere(context: Context): Promise<Assignment[]> {
  return listAssignments(context.services.records, serverOf(context));
}

export async function suggestTitles(typed: string, context: Context): Promise<string[]> {
  const titles = (await assignmentsHere(context)).map(({ title }) => title);
  return [...new Set(titles.filter((title) => titleKey(title).includes(titleKey(typed))))];
}
