import type { Feature } from '../../framework/feature.js';
import type { QueryContext } from '../../queries/context.js';
import type { Transaction } from '../../store/transaction.js';
import { dropOwned, noteOwned } from '../../store/user-index.js';
import type { Game } from './records.js';
import { GAMES, SWEEP } from './records.js';

const peopleIn = (game: Game | undefined): string[] => game?.players.filter((id) => id !== null) ?? [];

function removeGame(transaction: Transaction, id: string, userIds: string[]): Promise<boolean> {
  for (const userId of userIds) dropOwned(transaction, userId, 'game', id);
  return transaction.remove(GAMES.name, id);
}

/** Deletes the expired games of one batch. Called again and again, it goes round all games. */
export function sweepGames({ services }: QueryContext): Promise<void> {
  return services.records.transaction(async (transaction) => {
    const from = (await transaction.get(SWEEP, 'sweep'))?.cursor;
    const { items, cursor } = await transaction.batch(GAMES, from);
    for (const [id, game] of items)
      if ((game.expiresAt ?? Infinity) <= Date.now()) await removeGame(transaction, id, peopleIn(game));
    if (cursor !== from) transaction.set(SWEEP, 'sweep', { cursor });
  });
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
