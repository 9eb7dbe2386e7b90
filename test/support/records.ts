import { walkBatches } from '../../src/store/transaction.js';

export const walkNames = (records, prefix) => walkBatches((cursor) => records.raw.collections(prefix, cursor));

export async function collectionNames(records, prefix) {
  const found = new Set();
  for await (const batch of walkNames(records, prefix)) for (const name of batch) found.add(name);
  return [...found];
}

export const putText = (records, name, id, text) => records.transaction(async (each) => each.setText(name, id, text));
export const drop = (records, name) => records.transaction(async (each) => each.drop(name));
