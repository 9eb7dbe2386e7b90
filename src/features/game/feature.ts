import type { Feature, Rest } from '../../framework/feature.js';
import type { QueryContext } from '../../queries/context.js';
import type { Transaction } from '../../store/transaction.js';
import { dropOwned, noteOwned } from '../../store/user-index.js';
import { HOUR_MS } from '../../text/time.js';
import type { Game } from './records.js';
import { GAMES, SWEEP } from './records.js';

const peopleIn = (game: Game | undefined): string[] => game?.players.filter((id) => id !== null) ?? [];

function removeGame(transaction: Transaction, id: string, userIds: string[]): Promise<boolean> {
  for (const userId of userIds) dropOwned(transaction, userId, 'game', id);
  return transaction.remove(GAMES.name, id);
}

/** Deletes the expired games of one batch. Called again and again, it goes round all games, and then rests. */
export async function sweepGames({ services: { records } }: QueryContext): Promise<Rest> {
  const hasExpired = (game?: Game): boolean => (game?.expiresAt ?? Infinity) <= Date.now();
  const from = (await records.get(SWEEP, 'sweep'))?.cursor;
  // Read outside the transaction, which would have the store check each game again.
  const { items, cursor } = await records.batch(GAMES, from);
  await records.transaction(async (transaction) => {
    const expired = items.filter(([, game]) => hasExpired(game)).map(([id]) => id);
    for (const [id, game] of await transaction.readable(GAMES, expired))
      if (hasExpired(game)) await removeGame(transaction, id, peopleIn(game));
    if (cursor !== from) transaction.set(SWEEP, 'sweep', { cursor });
  });
  return { until: cursor === undefined ? Date.now() + HOUR_MS : 0 };
}

export const gameFeature: Feature = {
  userRecords: {
    kind: 'game',
    prefix: GAMES.name,
    async index(transaction, _, ids) {
      for (const [id, game] of await transaction.readable(GAMES, ids))
        for (const userId of peopleIn(game)) noteOwned(transaction, userId, 'game', id);
    },
    async forget(transaction, userId, id, until) {
      const game = await transaction.getIfReadable(GAMES, id);
      return (game?.createdAt ?? 0) <= until && removeGame(transaction, id, [userId, ...peopleIn(game)]);
    },
  },
  upkeep: { games: sweepGames },
};
