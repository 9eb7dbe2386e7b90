import { walkBatches } from '../../src/store/records.js';

export const walkNames = (records, prefix) => walkBatches((cursor) => records.namesBatch(prefix, cursor));

export async function collectionNames(records, prefix) {
  const found = new Set();
  for await (const batch of walkNames(records, prefix)) for (const name of batch) found.add(name);
  return [...found];
}
