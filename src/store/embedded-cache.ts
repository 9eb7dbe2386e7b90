import { Keyv } from 'keyv';
import type { RootDatabase } from 'lmdb';
import { withDeadline } from '../ops/deadline.js';
import {
  CACHE_DEADLINE_MS,
  type CacheBackend,
  EARLIEST_EXPIRY,
  type Guard,
  type LedgerEntry,
  MOST_EXPIRED,
} from './backend.js';

/** Under this name, which no key has, the ledger keeps the latest expiry and the total size. */
const TOTAL = '*';

export function embeddedCache(root: RootDatabase, guard: Guard): CacheBackend {
  const entries = root.openDB<string, string>({ name: 'entries', encoding: 'string' });
  const keysByExpiry = root.openDB<string, number>({ name: 'ages' });
  const ledger = root.openDB<[expiresAt: number, bytes: number], string>({ name: 'sizes' });
  const totals = (): [latest: number, total: number] => ledger.get(TOTAL) ?? [0, 0];

  /** Within a transaction, so that an entry never outlives its line in the ledger. */
  function remove(key: string): void {
    entries.removeSync(key);
    const line = ledger.get(key);
    if (!line) return;
    const [latest, total] = totals();
    keysByExpiry.removeSync(line[0]);
    ledger.removeSync(key);
    ledger.putSync(TOTAL, [latest, total - line[1]]);
  }

  function admit({ key, bytes, expiresAt }: LedgerEntry, limit: number, now: number): void {
    const [before, bytesBefore] = ledger.get(key) ?? [0, 0];
    const [latest, total] = totals();
    const place = Math.max(latest + 1, expiresAt);
    keysByExpiry.removeSync(before);
    keysByExpiry.putSync(place, key);
    ledger.putSync(key, [place, bytes]);
    ledger.putSync(TOTAL, [place, total + bytes - bytesBefore]);
    for (const { value } of [...keysByExpiry.getRange({ start: EARLIEST_EXPIRY, end: now, limit: MOST_EXPIRED })]) {
      remove(value);
    }
    while (totals()[1] > limit) {
      const [{ key: oldestPlace, value: oldest }] = keysByExpiry.getRange({ limit: 1 });
      keysByExpiry.removeSync(oldestPlace);
      remove(oldest);
    }
  }

  const keyv = new Keyv({
    useKeyPrefix: false,
    throwOnErrors: true,
    store: {
      get: (key: string) => entries.get(key),
      set: (key: string, value: string) => entries.put(key, value),
      // Keyv also calls this for an entry that it finds expired.
      delete: (key: string) => root.transaction(() => remove(key)).then(() => true),
      clear: () => entries.clearAsync(),
    },
  });
  keyv.on('error', () => {});

  return {
    read: (key) => withDeadline(keyv.get(key), CACHE_DEADLINE_MS),
    async write(key, value, lifetimeMs) {
      await guard(CACHE_DEADLINE_MS, keyv.set(key, value, lifetimeMs));
    },
    async remove(key) {
      await guard(CACHE_DEADLINE_MS, keyv.delete(key));
    },
    async admit(entry, limit, now) {
      await guard(
        CACHE_DEADLINE_MS,
        root.transaction(() => admit(entry, limit, now)),
      );
      return [];
    },
  };
}
