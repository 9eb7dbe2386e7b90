import { z } from 'zod';
import { type Collection, collection } from '../store/collection.js';
import { UPKEEP } from '../store/indexes.js';
import type { Records } from '../store/records.js';
import { HOUR_MS } from '../text/time.js';
import type { Rest } from './feature.js';

/** By the name of a sweep: how far it has come. */
const SWEEPS = collection(UPKEEP, z.object({ cursor: z.string().optional() }));

type Expiring = { expiresAt?: number };

export const hasExpired = ({ expiresAt = Infinity }: Expiring): boolean => expiresAt <= Date.now();

/** Hands the expired records of one batch to `remove`. Called again and again, it goes round them all, and then rests. */
export async function sweepExpired<T extends Expiring>(
  records: Records,
  name: string,
  swept: Collection<T>,
  remove: (expired: [id: string, record: T][]) => Promise<void>,
): Promise<Rest> {
  const from = (await records.get(SWEEPS, name))?.cursor;
  // Read outside any transaction, which would have the store check each record again.
  const { items, cursor } = await records.batch(swept, from);
  await remove(items.filter(([, record]) => hasExpired(record)));
  if (cursor !== from) await records.update(SWEEPS, name, () => ({ cursor }));
  return { until: cursor === undefined ? Date.now() + HOUR_MS : 0 };
}
