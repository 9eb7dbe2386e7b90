import type { Records } from '../../store/records.js';
import { type AssignmentKey, progressIn, startedBy } from './records.js';

const idOf = ({ guildId, id }: AssignmentKey): string => `${guildId}:${id}`;

/** Comes before a student's first progress, so that no crash leaves progress that `forget` cannot find. */
export async function enrol(records: Records, userId: string, key: AssignmentKey): Promise<void> {
  await records.update(startedBy(userId), idOf(key), (current) => current ?? { guildId: key.guildId, id: key.id });
}

/** Deletes a student's progress in one assignment, and says whether there was any. */
export async function withdraw(records: Records, userId: string, key: AssignmentKey): Promise<boolean> {
  const removed = await records.remove(progressIn(key).name, userId);
  await records.remove(startedBy(userId).name, idOf(key));
  return removed;
}

/** Deletes all of a member's homework, in every server. Returns the number of assignments that held any. */
export async function forgetStudent(records: Records, userId: string): Promise<number> {
  let removed = 0;
  for (const [, key] of await records.list(startedBy(userId))) {
    if (await withdraw(records, userId, key)) removed++;
  }
  return removed;
}
