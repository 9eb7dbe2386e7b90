import { accessSync, constants, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Keyv } from 'keyv';
import { open, type RootDatabase } from 'lmdb';
import { withDeadline } from '../ops/deadline.js';
import { type Log, Outage } from '../ops/log.js';
import { messageOf, UserError } from '../text/errors.js';
import {
  BATCH_SIZE,
  type Backend,
  CACHE_DEADLINE_MS,
  type CacheBackend,
  RECORDS_DEADLINE_MS,
  type RecordBackend,
} from './backend.js';

type Guard = <T>(deadlineMs: number, write: Promise<T>) => Promise<T>;

function embeddedCache(root: RootDatabase, guard: Guard): CacheBackend {
  const entries = root.openDB<string, string>({ name: 'entries', encoding: 'string' });
  const keysByAge = root.openDB<string, number>({ name: 'ages' });
  /** Each bulky key's age and size, with the newest age and the total under a name that no key has. */
  const ledger = root.openDB<[age: number, bytes: number], string>({ name: 'sizes' });
  const TOTAL = '*';
  const keyv = new Keyv({
    useKeyPrefix: false,
    throwOnErrors: true,
    store: {
      get: (key: string) => entries.get(key),
      set: (key: string, value: string) => entries.put(key, value),
      delete: (key: string) => entries.remove(key),
      clear: () => entries.clearAsync(),
    },
  });
  keyv.on('error', () => {});

  function admit(key: string, bytes: number, limit: number): string[] {
    let [newest, total] = ledger.get(TOTAL) ?? [0, 0];
    const strike = (listed: string): void => {
      const [age, size] = ledger.get(listed) ?? [0, 0];
      keysByAge.removeSync(age);
      ledger.removeSync(listed);
      total -= size;
    };
    strike(key);
    keysByAge.putSync(++newest, key);
    ledger.putSync(key, [newest, bytes]);
    total += bytes;
    const evicted: string[] = [];
    while (total > limit) {
      const [{ value: oldest }] = keysByAge.getRange({ limit: 1 });
      strike(oldest);
      evicted.push(oldest);
    }
    ledger.putSync(TOTAL, [newest, total]);
    return evicted;
  }

  return {
    read: (key) => withDeadline(keyv.get(key), CACHE_DEADLINE_MS),
    async write(key, value, lifetimeMs) {
      await guard(CACHE_DEADLINE_MS, keyv.set(key, value, lifetimeMs));
    },
    async remove(key) {
      await guard(CACHE_DEADLINE_MS, keyv.delete(key));
    },
    admit: (key, bytes, limit) =>
      guard(
        CACHE_DEADLINE_MS,
        root.transaction(() => admit(key, bytes, limit)),
      ),
  };
}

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
function embeddedRecords(db: RootDatabase<string, string>, guard: Guard): RecordBackend {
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

const isDamaged = (error: unknown): boolean => /MDB_(INVALID|CORRUPTED|VERSION_MISMATCH)/.test(messageOf(error));

function checkFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    const files = readdirSync(folder).filter((name) => /^(cache|records)\.mdb/.test(name));
    for (const name of ['.', ...files]) accessSync(join(folder, name), constants.W_OK);
  } catch (error) {
    throw new UserError(
      `Cannot write to the data folder ${folder} (${messageOf(error)}). Set PNW_DATA_DIR to a folder that you may write to.`,
    );
  }
}

function openCache(path: string, log: Log): RootDatabase {
  try {
    return open({ path });
  } catch (cause) {
    if (!isDamaged(cause)) throw new UserError(`Cannot open ${path} (${messageOf(cause)}).`);
    log.warn({ cause }, 'The cache file is damaged; starting a new one');
    for (const file of [path, `${path}-lock`]) rmSync(file, { force: true });
    return open({ path });
  }
}

function openRecords(path: string): RootDatabase<string, string> {
  try {
    return open({ path, encoding: 'string' });
  } catch (error) {
    throw new UserError(
      isDamaged(error)
        ? `${path} is damaged. Put a backup in its place, or move it away to start with no scores.`
        : `Cannot open ${path} (${messageOf(error)}).`,
    );
  }
}

/** Cache and records are separate files, so that the cache can be deleted and the records backed up alone. */
export function openEmbedded(folder: string, log: Log): Backend {
  checkFolder(folder);
  const records = openRecords(join(folder, 'records.mdb'));
  const cache = openCache(join(folder, 'cache.mdb'), log);
  const outage = new Outage(log, `Cannot write to the store in ${folder}`, 'The store takes writes again');
  const guard: Guard = async (deadlineMs, write) => {
    try {
      const result = await withDeadline(write, deadlineMs);
      outage.end();
      return result;
    } catch (error) {
      outage.begin(error);
      throw error;
    }
  };
  return {
    cache: embeddedCache(cache, guard),
    records: embeddedRecords(records, guard),
    isUp: () => true,
    async close() {
      await Promise.all([cache.close(), records.close()]);
    },
  };
}
