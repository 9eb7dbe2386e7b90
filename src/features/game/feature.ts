import type { Feature, Rest } from '../../framework/feature.js';
import { hasExpired, sweepExpired } from '../../framework/sweep.js';
import type { QueryContext } from '../../queries/context.js';
import type { Transaction } from '../../store/transaction.js';
import { dropOwned, noteOwned } from '../../store/user-index.js';
import type { Game } from './records.js';
import { GAMES } from './records.js';

const peopleIn = (game: Game | undefined): string[] => game?.players.filter((id) => id !== null) ?? [];

function removeGame(transaction: Transaction, id: string, userIds: string[]): Promise<boolean> {
  for (const userId of userIds) dropOwned(transaction, userId, 'game', id);
  return transaction.remove(GAMES.name, id);
}

export function sweepGames({ services: { records } }: QueryContext): Promise<Rest> {
  return sweepExpired(records, 'sweep', GAMES, (expired) =>
    records.transaction(async (transaction) => {
      // A move may have come meanwhile.
      for (const [id, game] of await transaction.readable(
        GAMES,
        expired.map(([id]) => id),
      ))
        if (hasExpired(game)) await removeGame(transaction, id, peopleIn(game));
    }),
  );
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
