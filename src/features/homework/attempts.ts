import { createHmac, randomBytes } from 'node:crypto';
import type { Transaction } from '../../store/transaction.js';
import { type AssignmentKey, attemptKeysOf, forgottenAttemptsAt, placeOf } from './records.js';

// `forget` deletes a student's answers, so Start then gives a fresh attempt. To show that on the sheet, the number of
// attempts stays, under a hash that can be matched only by someone who brings the id: the student, by starting again.

const hashOf = (key: string, userId: string): string => createHmac('sha256', key).update(userId).digest('hex');

export async function keepAttempts(
  transaction: Transaction,
  assignment: AssignmentKey,
  userId: string,
  attempts: number,
): Promise<void> {
  const { after } = await transaction.update(
    attemptKeysOf(assignment.guildId),
    assignment.id,
    (current) => current ?? { key: randomBytes(16).toString('hex') },
  );
  transaction.set(forgottenAttemptsAt(placeOf(assignment)), hashOf(after.key, userId), { attempts });
}

/** The attempts that a student made before `forget`. Their new progress holds the number from now on. */
export async function takeAttempts(
  transaction: Transaction,
  assignment: AssignmentKey,
  userId: string,
): Promise<number> {
  const { key } = (await transaction.get(attemptKeysOf(assignment.guildId), assignment.id)) ?? {};
  if (!key) return 0;
  const { before } = await transaction.update(
    forgottenAttemptsAt(placeOf(assignment)),
    hashOf(key, userId),
    () => undefined,
  );
  return before?.attempts ?? 0;
}

export function dropAttempts(transaction: Transaction, assignment: AssignmentKey): void {
  transaction.drop(forgottenAttemptsAt(placeOf(assignment)).name);
  transaction.set(attemptKeysOf(assignment.guildId), assignment.id, undefined);
}
