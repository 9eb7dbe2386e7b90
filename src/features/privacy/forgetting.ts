import { piecesOf } from '../../engine/numbers.js';
import type { Records } from '../../store/records.js';
import { UserError } from '../../text/errors.js';
import { type Player, spentId } from '../daily/attempts.js';
import { isOpen } from '../daily/days.js';
import { FORGETTING, GAMES, type Member, membersOf, type Owned, ownedBy, SPENT, topsOf } from '../daily/records.js';
import { clearTallies, removeFinder } from '../daily/tallies.js';
import { removeFromTops } from '../daily/tops.js';
import { removeGame } from '../game/games.js';
import { forgetStudent } from '../homework/students.js';
import { advanceIndexing, dropOwned, noteOwned } from './indexing.js';

/** Enough for `forget` to index a small store itself, where no bot has done so yet. */
const INDEXING_STEPS = 6;
const AT_ONCE = 50;

/** A record that cannot be read is deleted all the same; if the store is down, deleting it fails next. */
function unlessUnreadable(error: unknown): undefined {
  if (error instanceof UserError) return undefined;
  throw error;
}

async function erase(records: Records, player: Player, member: Member | undefined): Promise<boolean> {
  const { guildId, id } = player;
  for (const day of Object.keys(member?.attempts ?? {}).map(Number)) {
    if (isOpen(day, Date.now())) await records.update(SPENT, await spentId(records, player, day), () => ({ day }));
  }
  const removed = await records.remove(membersOf(guildId).name, id);
  await removeFromTops(records, guildId, id);
  await removeFinder(records, guildId, id);
  await dropOwned(records, id, { kind: 'server', id: guildId });
  return removed;
}

/** Deletes a member's scores in one server, unless they were begun after `until`, and says whether there were any. */
export async function removeScores(records: Records, player: Player, until = Infinity): Promise<boolean> {
  const member = await records.get(membersOf(player.guildId), player.id).catch(unlessUnreadable);
  return (member?.createdAt ?? 0) <= until && erase(records, player, member);
}

async function removeOwned(records: Records, userId: string, owned: Owned, until: number): Promise<boolean> {
  if (owned.kind === 'server') return removeScores(records, { guildId: owned.id, id: userId }, until);
  const game = await records.get(GAMES, owned.id).catch(unlessUnreadable);
  if (game) return removeGame(records, owned.id, ({ createdAt = 0 }) => createdAt <= until);
  const removed = await records.remove(GAMES.name, owned.id);
  await dropOwned(records, userId, owned);
  return removed;
}

async function removeAllOwned(records: Records, userId: string, until: number): Promise<Record<Owned['kind'], number>> {
  const removed = { server: 0, game: 0 };
  for (const piece of piecesOf(await records.list(ownedBy(userId)), AT_ONCE)) {
    await Promise.all(
      piece.map(async ([, owned]) => {
        if (await removeOwned(records, userId, owned, until)) removed[owned.kind]++;
      }),
    );
  }
  return removed;
}

export interface Forgotten {
  servers: number;
  games: number;
  assignments: number;
  /** False while older records are being indexed. `finishForgetting` then deletes the rest. */
  isComplete: boolean;
}

/** `guildId` is where the user asks, whose scores go at once even if they have not been indexed. */
export async function forget(records: Records, userId: string, guildId?: string): Promise<Forgotten> {
  const isComplete = await advanceIndexing(records, INDEXING_STEPS);
  if (!isComplete) await records.update(FORGETTING, userId, () => ({ at: Date.now() }));
  if (guildId) await noteOwned(records, userId, { kind: 'server', id: guildId });
  const { server, game } = await removeAllOwned(records, userId, Infinity);
  if (isComplete) await records.remove(FORGETTING.name, userId);
  return { servers: server, games: game, assignments: await forgetStudent(records, userId), isComplete };
}

/** For when every record is indexed. What a user has begun since asking stays. */
export async function finishForgetting(records: Records): Promise<void> {
  for (const [userId, { at }] of (await records.batch(FORGETTING)).items) {
    await removeAllOwned(records, userId, at);
    await records.update(FORGETTING, userId, (current) => (current?.at === at ? undefined : current));
  }
}

export async function sweepSpent(records: Records): Promise<void> {
  for (const [id, { day }] of (await records.batch(SPENT)).items) {
    if (!isOpen(day, Date.now())) await records.remove(SPENT.name, id);
  }
}

export async function resetScores(records: Records, guildId: string): Promise<void> {
  // The members' index entries go last, so that a failure leaves no record that `forget` cannot find.
  for await (const batch of records.walk(membersOf(guildId))) {
    await Promise.all(
      batch.map(async ([userId]) => {
        await records.remove(membersOf(guildId).name, userId);
        await dropOwned(records, userId, { kind: 'server', id: guildId });
      }),
    );
  }
  for (const { name } of [membersOf(guildId), topsOf(guildId)]) await records.drop(name);
  await clearTallies(records, guildId);
}
