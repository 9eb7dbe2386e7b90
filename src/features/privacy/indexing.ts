import { randomUUID } from 'node:crypto';
import type { Records } from '../../store/records.js';
import { GAMES, INDEXING, type Indexing, MEMBERS_PREFIX, membersOf, type Owned, ownedBy } from '../daily/records.js';
import { raiseTops } from '../daily/tops.js';

// New records are indexed as they are written. Those of format 1, and imported ones, are found by one walk of the store
// in small steps. Its place is stored, so it survives a restart, and a step done twice does no harm.

/** The servers of one step, which are read side by side. */
const SERVERS_AT_ONCE = 4;

const idOf = ({ kind, id }: Owned): string => `${kind}:${id}`;

/** Comes before the record itself is written, so that no crash leaves one that `forget` cannot find. */
export async function noteOwned(records: Records, userId: string, owned: Owned): Promise<void> {
  await records.update(ownedBy(userId), idOf(owned), (current) => current ?? owned);
}

export async function dropOwned(records: Records, userId: string, owned: Owned): Promise<void> {
  await records.remove(ownedBy(userId).name, idOf(owned));
}

export async function isIndexed(records: Records): Promise<boolean> {
  return (await records.get(INDEXING, 'indexing'))?.stage === 'done';
}

/** Indexes one batch of a server's members, and returns the cursor of the next. */
async function indexMembers(records: Records, guildId: string, cursor?: string): Promise<string | undefined> {
  const batch = await records.batch(membersOf(guildId), cursor);
  await Promise.all([
    ...batch.items.map(([userId]) => noteOwned(records, userId, { kind: 'server', id: guildId })),
    raiseTops(records, guildId, batch.items),
  ]);
  return batch.cursor;
}

async function step(records: Records, state: Indexing): Promise<Indexing> {
  const { stage, run, cursor, servers, memberCursor } = state;
  if (stage === 'games') {
    const batch = await records.batch(GAMES, cursor);
    await Promise.all(
      batch.items.flatMap(([id, { players }]) =>
        players.map((userId) => userId !== null && noteOwned(records, userId, { kind: 'game', id })),
      ),
    );
    return { ...state, stage: batch.cursor === undefined ? 'done' : 'games', cursor: batch.cursor };
  }
  if (servers.length > 0) {
    const now = servers.slice(0, SERVERS_AT_ONCE);
    const cursors = await Promise.all(
      now.map((id, i) => indexMembers(records, id, i === 0 ? memberCursor : undefined)),
    );
    // Only the first server's cursor is kept, so another that is unfinished starts again when it is first.
    const unfinished = now.filter((_, i) => cursors[i] !== undefined);
    return {
      ...state,
      servers: [...unfinished, ...servers.slice(now.length)],
      memberCursor: cursors.find((each) => each !== undefined),
    };
  }
  if (state.allNamesRead) return { stage: 'games', run, servers: [] };
  const names = await records.namesBatch(MEMBERS_PREFIX, cursor);
  const found = names.items.map((name) => name.slice(MEMBERS_PREFIX.length));
  return { ...state, servers: found, cursor: names.cursor, allNamesRead: names.cursor === undefined };
}

/** Takes at most `steps` steps of the walk, and says whether every record is now indexed. */
export async function advanceIndexing(records: Records, steps: number, signal?: AbortSignal): Promise<boolean> {
  const fresh: Indexing = { stage: 'members', run: randomUUID(), servers: [] };
  let state: Indexing | undefined = (await records.update(INDEXING, 'indexing', (current) => current ?? fresh)).after;
  for (let taken = 0; state && state.stage !== 'done' && taken < steps && !signal?.aborted; taken++) {
    const from = JSON.stringify(INDEXING.schema.parse(state));
    const next: Indexing = await step(records, state);
    // Another process may be further on, or an import may have begun the walk anew.
    const { after } = await records.update(INDEXING, 'indexing', (current): Indexing | undefined =>
      JSON.stringify(current) === from ? next : current,
    );
    state = after;
  }
  return state?.stage === 'done';
}
