import type { Records } from '../../store/records.js';

// Indexes and cursors follow from the other records. Two stores each have their own, so an import builds them anew.

export const UPKEEP = 'upkeep';
export const INDEX_PREFIX = 'index:';

export function isDerived(collectionName: string): boolean {
  return collectionName === UPKEEP || collectionName.startsWith(INDEX_PREFIX);
}

/** Has the bot walk all records again, in the background, and index those that are new. */
export async function afterImport(records: Records): Promise<void> {
  await records.remove(UPKEEP, 'indexing');
  await records.remove(UPKEEP, 'agenda');
}
