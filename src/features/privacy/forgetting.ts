import { z } from 'zod';
import type { Caller } from '../../framework/access.js';
import type { Context } from '../../framework/command.js';
import { LOOK_AGAIN_MS, type Rest, type UserRecords } from '../../framework/feature.js';
import type { QueryContext } from '../../queries/context.js';
import { collection } from '../../store/collection.js';
import type { Transaction } from '../../store/transaction.js';
import { ownedBy } from '../../store/user-index.js';
import { counted, paragraphs } from '../../text/format.js';
import { advanceIndexing } from './indexing.js';

/** By user id: a `forget` that waits for the indexes to be complete. */
const FORGETTING = collection('forgetting', z.object({ at: z.number() }));
/** Enough for `forget` to index a small store itself, where no bot has done so yet. */
const STEPS_IN_FORGET = 6;
/** A step reads a few hundred records. */
const STEPS_A_ROUND = 400;

/** Returns, by kind, in how many places there was something to delete. */
async function deleteOwned(
  transaction: Transaction,
  kinds: UserRecords[],
  user: Pick<Caller, 'id' | 'guildId'>,
  until: number,
): Promise<Record<string, number>> {
  const owned = (await transaction.list(ownedBy(user.id))).map(([, each]) => each);
  const deleted: Record<string, number> = {};
  for (const { kind, forget, unindexed } of kinds) {
    const indexed = owned.filter((each) => each.kind === kind).map(({ id }) => id);
    const ids = new Set([...indexed, ...((await unindexed?.(transaction, user)) ?? [])]);
    const found = await Promise.all(Array.from(ids, (id) => forget(transaction, user.id, id, until)));
    deleted[kind] = found.filter(Boolean).length;
  }
  return deleted;
}

/** Deletes all that names a user, in one transaction, and says what that was. */
export async function forget({ services: { records }, caller, chat }: Context, kinds: UserRecords[]): Promise<string> {
  // A terminal has no bot behind it to finish the work, and no one else to keep waiting.
  const isComplete = await advanceIndexing(records, kinds, chat ? STEPS_IN_FORGET : Infinity);
  const deleted = await records.transaction((transaction) => {
    transaction.set(FORGETTING, caller.id, isComplete ? undefined : { at: Date.now() });
    return deleteOwned(transaction, kinds, caller, Infinity);
  });
  return paragraphs(
    `**Deleted** your scores in ${counted(deleted.server, 'server')}, and ${counted(deleted.game, 'game')}.`,
    ...kinds.map(({ kind, deletedText }) => deleted[kind] > 0 && deletedText?.(deleted[kind])),
    !isComplete &&
      'I am still sorting through older records. Any more of yours will be deleted as soon as that is done; you need not ask again.',
  );
}

/** Indexes old records, and then finishes each `forget` that came meanwhile. What a user has begun since stays. */
export async function keepIndexed(
  { services: { records }, request }: QueryContext,
  kinds: UserRecords[],
): Promise<Rest> {
  if (!(await advanceIndexing(records, kinds, STEPS_A_ROUND, request.signal))) return { until: 0 };
  const { items, cursor } = await records.batch(FORGETTING);
  for (const [id] of items) {
    await records.transaction(async (transaction) => {
      const { before } = await transaction.update(FORGETTING, id, () => undefined);
      if (before) await deleteOwned(transaction, kinds, { id }, before.at);
    });
  }
  return { until: cursor === undefined ? Date.now() + LOOK_AGAIN_MS : 0, wokenBy: [FORGETTING.name] };
}
