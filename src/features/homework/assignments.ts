import { randomBytes } from 'node:crypto';
import { piecesOf } from '../../engine/numbers.js';
import type { Level } from '../../exercises/exercise.js';
import type { Records } from '../../store/records.js';
import { InputError, UserError } from '../../text/errors.js';
import { code, echo } from '../../text/format.js';
import { DAY_MS } from '../daily/days.js';
import { planFor } from './exercises.js';
import { type Assignment, type AssignmentKey, assignmentsOf, progressIn } from './records.js';
import { withdraw } from './students.js';

/** These bound what one request reads. A student's list has a button for each open assignment. */
export const MOST_OPEN = 25;
export const MOST_KEPT = 200;
export const LONGEST_TITLE = 60;
const WITHDRAWN_AT_ONCE = 50;

export interface Order {
  title: string;
  topic: string;
  level: Level;
  count: number;
  days: number;
}

export function isOpen({ closedAt, dueAt }: Assignment, now: number): boolean {
  return closedAt === undefined && now < dueAt;
}

/** Titles that differ only in case or spacing are the same title. */
export function titleKey(title: string): string {
  return title.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
}

/** The newest first. */
export async function listAssignments(records: Records, guildId: string): Promise<Assignment[]> {
  const stored = await records.list(assignmentsOf(guildId));
  return stored.map(([id, assignment]) => ({ ...assignment, guildId, id })).sort((a, b) => b.createdAt - a.createdAt);
}

export function assignmentGone(): UserError {
  return new UserError(`That assignment has been deleted. ${code('/pnw homework')} lists the open ones.`);
}

export async function getAssignment(records: Records, { guildId, id }: AssignmentKey): Promise<Assignment> {
  const assignment = await records.get(assignmentsOf(guildId), id);
  if (!assignment) throw assignmentGone();
  return { ...assignment, guildId, id };
}

/** The one with this title, or without a title the newest. Only a whole title counts, since it may be closed next. */
export function findAssignment(all: Assignment[], title: string | undefined): Assignment {
  if (all.length === 0) throw new UserError(`This server has no assignments. ${code('/pnw-class assign')} sets one.`);
  const found = title === undefined ? all[0] : all.find((each) => titleKey(each.title) === titleKey(title));
  if (found) return found;
  const newest = all.slice(0, 5).map((each) => echo(each.title));
  throw new UserError(`No assignment here is called ${echo(title ?? '')}. The newest: ${newest.join(', ')}.`);
}

function checkRoomToOpen(all: Assignment[], now: number): void {
  if (all.filter((each) => isOpen(each, now)).length < MOST_OPEN) return;
  throw new UserError(`A server can have ${MOST_OPEN} open assignments. End one with ${code('/pnw-class close')}.`);
}

export async function assign(records: Records, guildId: string, order: Order, now: number): Promise<Assignment> {
  const { topic, level, count, days } = order;
  const title = order.title.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  if (!/[^\p{C}\s]/u.test(title)) throw new InputError(`${code('title')} has nothing in it that can be seen.`);
  const all = await listAssignments(records, guildId);
  if (all.some((each) => titleKey(each.title) === titleKey(title))) {
    throw new UserError(
      `An assignment here is already called ${echo(title)}. Choose another title, or delete that one with ${code('/pnw-class close')}.`,
    );
  }
  if (all.length >= MOST_KEPT) {
    throw new UserError(`A server can keep ${MOST_KEPT} assignments. Delete one with ${code('/pnw-class close')}.`);
  }
  checkRoomToOpen(all, now);
  const id = randomBytes(6).toString('hex');
  const assignment = { title, topic, level, plan: planFor(topic, count), createdAt: now, dueAt: now + days * DAY_MS };
  await records.update(assignmentsOf(guildId), id, () => assignment);
  return { ...assignment, guildId, id };
}

async function setClosedAt(records: Records, key: AssignmentKey, closedAt: number | undefined): Promise<Assignment> {
  const { guildId, id } = key;
  const { after } = await records.update(assignmentsOf(guildId), id, (current) => current && { ...current, closedAt });
  if (!after) throw assignmentGone();
  return { ...after, guildId, id };
}

export function close(records: Records, key: AssignmentKey, now: number): Promise<Assignment> {
  return setClosedAt(records, key, now);
}

/** Undoes `close`. The time at which it is due stays. */
export async function reopen(records: Records, key: AssignmentKey, now: number): Promise<Assignment> {
  const others = (await listAssignments(records, key.guildId)).filter(({ id }) => id !== key.id);
  checkRoomToOpen(others, now);
  return setClosedAt(records, key, undefined);
}

/** The assignment itself goes last, so that a deletion that was cut short can be asked for again. */
export async function deleteAssignment(records: Records, key: AssignmentKey, now: number): Promise<Assignment> {
  const assignment = await close(records, key, now);
  const students = await records.list(progressIn(key));
  for (const some of piecesOf(students, WITHDRAWN_AT_ONCE)) {
    await Promise.all(some.map(([userId]) => withdraw(records, userId, key)));
  }
  await records.drop(progressIn(key).name);
  await records.remove(assignmentsOf(key.guildId).name, key.id);
  return assignment;
}
