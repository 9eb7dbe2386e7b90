import type { Log } from '../ops/log.js';
import { UserError } from '../text/errors.js';
import type { RecordBackend } from './backend.js';

/** Stored in every record. A later format must go on reading this one: see docs/storage.md. */
const FORMAT_VERSION = 1;
const MOST_ATTEMPTS = 200;

export interface Collection<T> {
  name: string;
  schema: { parse(value: unknown): T };
}

export class StoreUnavailable extends UserError {
  constructor() {
    super('The store of scores and games is not answering, so nothing was saved. Try again in a minute.');
  }
}

/** Users' data. Unlike the cache, every failure is told. */
export class Records {
  /** The collections whose damage has been logged. */
  private readonly reported = new Set<string>();

  constructor(
    private readonly backend: () => Promise<RecordBackend>,
    private readonly log: Log,
  ) {}

  async get<T>(collection: Collection<T>, id: string): Promise<T | undefined> {
    const text = await this.call((backend) => backend.read(collection.name, id));
    return text === undefined ? undefined : this.decode(collection, id, text);
  }

  /**
   * Changes a record atomically, and returns it as it was and as it is. `change` may run more than once; it returns
   * its argument to leave the record alone.
   */
  async update<T extends object, Next extends T | undefined>(
    collection: Collection<T>,
    id: string,
    change: (current: T | undefined) => Next,
  ): Promise<{ before: T | undefined; after: Next }> {
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const text = await this.call((backend) => backend.read(collection.name, id));
      const before = text === undefined ? undefined : this.decode(collection, id, text);
      const after = change(before);
      if (after === before) return { before, after };
      const next = after && JSON.stringify({ version: FORMAT_VERSION, ...after });
      if (await this.call((backend) => backend.swap(collection.name, id, text, next))) return { before, after };
    }
    throw new StoreUnavailable();
  }

  /** Deletes a record, readable or not, and says whether there was one. */
  async remove(collectionName: string, id: string): Promise<boolean> {
    return this.call(async (backend) => {
      for (;;) {
        const text = await backend.read(collectionName, id);
        if (text === undefined) return false;
        if (await backend.swap(collectionName, id, text, undefined)) return true;
      }
    });
  }

  /** Leaves out records that cannot be read, so that one does not spoil a leaderboard. */
  async list<T>(collection: Collection<T>): Promise<[id: string, record: T][]> {
    const entries = await this.call((backend) => backend.entries(collection.name));
    return entries.flatMap(([id, text]): [string, T][] => {
      try {
        return [[id, this.decode(collection, id, text)]];
      } catch {
        return [];
      }
    });
  }

  drop(collectionName: string): Promise<void> {
    return this.call((backend) => backend.drop(collectionName));
  }

  collectionNames(prefix: string): Promise<string[]> {
    return this.call((backend) => backend.collections(prefix));
  }

  private decode<T>(collection: Collection<T>, id: string, text: string): T {
    try {
      const { version, ...record } = JSON.parse(text);
      if (version !== FORMAT_VERSION) throw new Error(`its format version is ${version}, not ${FORMAT_VERSION}`);
      return collection.schema.parse(record);
    } catch (cause) {
      if (!this.reported.has(collection.name)) {
        this.log.error({ collection: collection.name, id, cause }, 'A record cannot be read; it is left as it is');
      }
      this.reported.add(collection.name);
      throw new UserError(
        'A stored record is damaged, or was saved by a newer version of this bot. Nothing was saved or changed. Please tell whoever runs the bot.',
      );
    }
  }

  private async call<T>(call: (backend: RecordBackend) => Promise<T>): Promise<T> {
    try {
      return await call(await this.backend());
    } catch (cause) {
      if (cause instanceof UserError) throw cause;
      this.log.debug({ cause }, 'A call to the record store failed');
      throw new StoreUnavailable();
    }
  }
}
