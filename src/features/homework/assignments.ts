import { randomBytes } from 'node:crypto';
import type { Level } from '../../exercises/exercise.js';
import type { RecordAccess, Records } from '../../store/records.js';
import { dropWithOwners } from '../../store/user-index.js';
import { InputError, UserError } from '../../text/errors.js';
import { code, echo } from '../../text/format.js';
import { DAY_MS } from '../../text/time.js';
import { planFor } from './exercises.js';
import { dropFromOldIndex } from './legacy.js';
import { type Assignment, type AssignmentKey, assignmentsOf, placeOf, progressIn } from './records.js';

/** These bound what one request reads. A student's list has a button for each open assignment. */
export const MOST_OPEN = 25;
const MOST_KEPT = 200;
export const LONGEST_TITLE = 60;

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

export async function getAssignment(records: RecordAccess, { guildId, id }: AssignmentKey): Promise<Assignment> {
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

export function deleteAssignment(records: Records, key: AssignmentKey): Promise<Assignment> {
  return records.transaction(async (transaction) => {
    const assignment = await getAssignment(transaction, key);
    const students = await dropWithOwners(transaction, progressIn(key).name, 'homework', placeOf(key));
    for (const userId of students) dropFromOldIndex(transaction, userId, placeOf(key));
    transaction.set(assignmentsOf(key.guildId), key.id, undefined);
    return assignment;
  });
}
