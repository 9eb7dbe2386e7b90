import { setImmediate } from 'node:timers/promises';
import type { RootDatabase } from 'lmdb';
import { BATCH_SIZE, type Guard, RECORDS_DEADLINE_MS, type RecordBackend } from './backend.js';

/** Begins every cursor, before the key to go on from. No cursor of Redis looks like it. */
const CURSOR_MARK = '@';

/** The keys `collection/id` all lie in this range, since `0` is the character after `/`. */
const rangeOf = (collection: string): { start: string; end: string } => ({
  start: `${collection}/`,
  end: `${collection}0`,
});

function startOf(prefix: string, cursor = ''): string {
  return cursor.startsWith(CURSOR_MARK + prefix) ? cursor.slice(CURSOR_MARK.length) : prefix;
}

/** A record's key is `collection/id`. */
export function embeddedRecords(db: RootDatabase<string, string>, guard: Guard): RecordBackend {
  const durably = <T>(change: () => T): Promise<T> =>
    guard(
      RECORDS_DEADLINE_MS,
      db.transaction(change).then(async (result) => {
        await db.flushed;
        return result;
      }),
    );
  return {
    read: async (collection, id) => db.get(`${collection}/${id}`),
    swap: (collection, id, expected, next) =>
      durably(() => {
        const key = `${collection}/${id}`;
        if (db.get(key) !== expected) return false;
        if (next === undefined) db.removeSync(key);
        else db.putSync(key, next);
        return true;
      }),
    async entries(collection, cursor) {
      // LMDB reads synchronously, so without this pause a long walk would hold the event loop to its end.
      await setImmediate();
      const { start, end } = rangeOf(collection);
      const found = [...db.getRange({ start: startOf(start, cursor), end, limit: BATCH_SIZE + 1 })];
      const next = found[BATCH_SIZE];
      return {
        items: found.slice(0, BATCH_SIZE).map(({ key, value }) => [key.slice(start.length), value]),
        cursor: next && CURSOR_MARK + next.key,
      };
    },
    async collections(prefix, cursor) {
      await setImmediate();
      const items: string[] = [];
      for (let start = startOf(prefix, cursor); ; ) {
        const [key] = db.getKeys({ start, limit: 1 });
        if (!key?.startsWith(prefix)) return { items };
        if (items.length === BATCH_SIZE) return { items, cursor: CURSOR_MARK + key };
        const [name] = key.split('/');
        items.push(name);
        start = rangeOf(name).end;
      }
    },
    async drop(collection) {
      const dropBatch = (): number => {
        const keys = [...db.getKeys({ ...rangeOf(collection), limit: BATCH_SIZE })];
        for (const key of keys) db.removeSync(key);
        return keys.length;
      };
      while ((await durably(dropBatch)) === BATCH_SIZE);
    },
  };
}
