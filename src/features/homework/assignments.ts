import { randomBytes } from 'node:crypto';
import type { Level } from '../../exercises/exercise.js';
import type { Caller } from '../../framework/access.js';
import type { RecordAccess, Records } from '../../store/records.js';
import { dropOwned, dropWithOwners, noteOwned } from '../../store/user-index.js';
import { InputError, UserError } from '../../text/errors.js';
import { code, echo } from '../../text/format.js';
import { planFor } from '../course/plans.js';
import { dropAttempts } from './attempts.js';
import { dropFromOldIndex } from './legacy.js';
import { type Assignment, type AssignmentKey, assignmentsOf, placeOf, progressIn } from './records.js';
import { titleKey } from './titles.js';

/** These bound what one request reads. A student's list has a button for each open assignment. */
export const MOST_OPEN = 25;
const MOST_KEPT = 200;

export interface Order {
  title: string;
  topic: string;
  level: Level;
  count: number;
  dueAt: number;
  role?: Assignment['role'];
  teacherId?: string;
}

export function isFor({ role }: Assignment, { roles = [] }: Pick<Caller, 'roles'>): boolean {
  return !role || roles.includes(role.id);
}

export function isOpen({ closedAt, dueAt }: Assignment, now: number): boolean {
  return closedAt === undefined && now < dueAt;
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

function checkRoomToOpen(all: Assignment[], now: number): void {
  if (all.filter((each) => isOpen(each, now)).length < MOST_OPEN) return;
  throw new UserError(`A server can have ${MOST_OPEN} open assignments. End one with ${code('/pnw-class close')}.`);
}

/** The assignment that an order would make. Nothing is stored. */
export async function draft(
  records: Records,
  guildId: string,
  { count, ...order }: Order,
  now: number,
): Promise<Assignment> {
  const title = order.title.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  if (!/[^\p{C}\s]/u.test(title)) throw new InputError(`${code('title')} has nothing in it that can be seen.`);
  const all = await listAssignments(records, guildId);
  if (all.some((each) => each.role?.id === order.role?.id && titleKey(each.title) === titleKey(title))) {
    throw new UserError(
      `An assignment ${order.role ? 'for that role' : 'here'} is already called ${echo(title)}. Choose another title, or delete that one with ${code('/pnw-class close')}.`,
    );
  }
  if (all.length >= MOST_KEPT) {
    throw new UserError(`A server can keep ${MOST_KEPT} assignments. Delete one with ${code('/pnw-class close')}.`);
  }
  checkRoomToOpen(all, now);
  const id = randomBytes(6).toString('hex');
  return { ...order, title, plan: planFor(order.topic, count), createdAt: now, guildId, id };
}

export async function assign(records: Records, guildId: string, order: Order, now: number): Promise<Assignment> {
  const assignment = await draft(records, guildId, order, now);
  const { guildId: _, id, ...record } = assignment;
  await records.transaction(async (transaction) => {
    transaction.set(assignmentsOf(guildId), id, record);
    if (order.teacherId) noteOwned(transaction, order.teacherId, 'assignment', placeOf(assignment));
  });
  return assignment;
}

export async function changeAssignment(
  records: Records,
  { guildId, id }: AssignmentKey,
  changes: Partial<Pick<Assignment, 'closedAt' | 'dueAt' | 'movedFrom' | 'card'>>,
): Promise<Assignment> {
  const { after } = await records.update(
    assignmentsOf(guildId),
    id,
    (current) => current && { ...current, ...changes },
  );
  if (!after) throw assignmentGone();
  return { ...after, guildId, id };
}

export function close(records: Records, key: AssignmentKey, now: number): Promise<Assignment> {
  return changeAssignment(records, key, { closedAt: now });
}

/** Undoes `close`. The time at which it is due stays, unless `moved` gives another. */
export async function reopen(
  records: Records,
  key: AssignmentKey,
  now: number,
  moved?: Pick<Assignment, 'dueAt' | 'movedFrom'>,
): Promise<Assignment> {
  const others = (await listAssignments(records, key.guildId)).filter(({ id }) => id !== key.id);
  checkRoomToOpen(others, now);
  return changeAssignment(records, key, { closedAt: undefined, ...moved });
}

export function deleteAssignment(records: Records, key: AssignmentKey): Promise<Assignment> {
  return records.transaction(async (transaction) => {
    const assignment = await getAssignment(transaction, key);
    const students = await dropWithOwners(transaction, progressIn(key).name, 'homework', placeOf(key));
    for (const userId of students) dropFromOldIndex(transaction, userId, placeOf(key));
    if (assignment.teacherId) dropOwned(transaction, assignment.teacherId, 'assignment', placeOf(key));
    dropAttempts(transaction, key);
    transaction.set(assignmentsOf(key.guildId), key.id, undefined);
    return assignment;
  });
}
