import type { Records } from '../../store/records.js';
import type { Transaction } from '../../store/transaction.js';
import { dropOwned, dropWithOwners } from '../../store/user-index.js';
import { replayBlockId } from './attempts.js';
import { clockOf, ServerClock } from './clock.js';
import { membersOf, REPLAY_BLOCKS, SCHEDULES, topsOf } from './records.js';
import { clearTallies, removeFinder } from './tallies.js';
import { removeFromTops } from './tops.js';

/** Deletes a member's scores in one server, unless they were begun after `until`, and says whether there were any. */
export async function removeScores(
  transaction: Transaction,
  id: string,
  guildId: string,
  until = Infinity,
): Promise<boolean> {
  const member = await transaction.getIfReadable(membersOf(guildId), id);
  if ((member?.createdAt ?? 0) > until) return false;
  const clock = new ServerClock((await transaction.getIfReadable(SCHEDULES, guildId))?.zones);
  for (const day of Object.keys(member?.attempts ?? {}).map(Number)) {
    if (clock.isOpen(day))
      transaction.set(REPLAY_BLOCKS, await replayBlockId(transaction, { guildId, id }, day), { day, guildId });
  }
  await removeFromTops(transaction, guildId, id);
  await removeFinder(transaction, guildId, id);
  dropOwned(transaction, id, 'server', guildId);
  return transaction.remove(membersOf(guildId).name, id);
}

export function resetScores(records: Records, guildId: string): Promise<void> {
  return records.transaction(async (transaction) => {
    await dropWithOwners(transaction, membersOf(guildId).name, 'server', guildId);
    transaction.drop(topsOf(guildId).name);
    await clearTallies(transaction, guildId);
    for (const [id, block] of await transaction.list(REPLAY_BLOCKS)) {
      if (block.guildId === guildId) transaction.set(REPLAY_BLOCKS, id, undefined);
    }
  });
}

export function sweepReplayBlocks(records: Records): Promise<void> {
  return records.transaction(async (transaction) => {
    const utc = new ServerClock();
    for (const [id, { day, guildId }] of (await transaction.batch(REPLAY_BLOCKS)).items) {
      // A block of format 2 names no server, so it stays until its day has closed in every zone.
      const isOpen = guildId ? (await clockOf(transaction, guildId)).isOpen(day) : utc.isOpen(day + 1);
      if (!isOpen) transaction.set(REPLAY_BLOCKS, id, undefined);
    }
  });
}
