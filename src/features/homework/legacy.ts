import { z } from 'zod';
import type { Collection } from '../../store/collection.js';
import { collection } from '../../store/collection.js';
import type { Transaction } from '../../store/transaction.js';

// Format 2 kept a second index of a user's records, for homework alone. Its entries go as their records are indexed.

const startedBy = (userId: string): Collection<object> => collection(`started:${userId}`, z.object({}));

export async function placesInOldIndex(transaction: Transaction, { id }: { id: string }): Promise<string[]> {
  return (await transaction.list(startedBy(id))).map(([place]) => place);
}

export function dropFromOldIndex(transaction: Transaction, userId: string, place: string): void {
  transaction.set(startedBy(userId), place, undefined);
}
