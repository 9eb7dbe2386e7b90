import type { Log } from '../ops/log.js';
import { UserError } from '../text/errors.js';
import type { Batch, RecordBackend } from './backend.js';

/** Stored in every record that is written. Every earlier format must stay readable: see docs/storage.md. */
const FORMAT_VERSION = 2;
const MOST_ATTEMPTS = 200;

export interface Collection<T> {
  name: string;
  schema: { parse(value: unknown): T };
  /** Turns a record of format 1 into what `schema` expects, on reading. The stored text stays until it is changed. */
  upgrade?(old: Record<string, unknown>): unknown;
}

/** Yields the batches that `read` gives, from the first to the last, leaving out empty ones. */
export async function* walkBatches<T>(read: (cursor?: string) => Promise<Batch<T>>): AsyncGenerator<T[]> {
  let cursor: string | undefined;
  do {
    const batch = await read(cursor);
    if (batch.items.length > 0) yield batch.items;
    cursor = batch.cursor;
  } while (cursor !== undefined);
}

export type RawRecords = Omit<RecordBackend, 'drop'>;

export class StoreUnavailable extends UserError {
  constructor() {
    super('The store of scores and games is not answering, so nothing was saved. Try again in a minute.');
  }
}

/** Users' data. Unlike the cache, every failure is told. */
export class Records {
  constructor(
    private readonly backend: () => Promise<RecordBackend>,
    private readonly log: Log,
    /** The collections whose damage has been logged. */
    private readonly reported = new Set<string>(),
    private readonly mayWrite: () => Promise<void> = async () => {},
  ) {}

  /** A view of the same records that runs `hook` once, before its first write. If that throws, so does every write. */
  beforeWriting(hook: () => Promise<unknown>): Records {
    let ready: Promise<void> | undefined;
    const prepare = async (): Promise<void> => {
      await this.mayWrite();
      await hook();
    };
    return new Records(this.backend, this.log, this.reported, () => (ready ??= prepare()));
  }

  /** The records as stored texts, whatever their format, for copying them. */
  get raw(): RawRecords {
    return {
      read: (name, id) => this.call((backend) => backend.read(name, id)),
      swap: (name, id, expected, next) => this.swap(name, id, expected, next),
      entries: (name, cursor) => this.call((backend) => backend.entries(name, cursor)),
      collections: (prefix, cursor) => this.namesBatch(prefix, cursor),
    };
  }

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
      if (await this.swap(collection.name, id, text, next)) return { before, after };
    }
    throw new StoreUnavailable();
  }

  /** Deletes a record, readable or not, and says whether there was one. */
  async remove(collectionName: string, id: string): Promise<boolean> {
    for (;;) {
      const text = await this.call((backend) => backend.read(collectionName, id));
      if (text === undefined) return false;
      if (await this.swap(collectionName, id, text, undefined)) return true;
    }
  }

  /**
   * A few hundred records at most, and the cursor of the next batch. A walk meets every record that exists throughout
   * it, in no set order, and on Redis perhaps twice. Unreadable ones are left out, so that one does not spoil the rest.
   */
  async batch<T>(collection: Collection<T>, cursor?: string): Promise<Batch<[id: string, record: T]>> {
    const batch = await this.call((backend) => backend.entries(collection.name, cursor));
    const items = batch.items.flatMap(([id, text]): [string, T][] => {
      try {
        return [[id, this.decode(collection, id, text)]];
      } catch {
        return [];
      }
    });
    return { items, cursor: batch.cursor };
  }

  /** Like `batch`, for the names of the collections that begin with `prefix`. */
  namesBatch(prefix: string, cursor?: string): Promise<Batch<string>> {
    return this.call((backend) => backend.collections(prefix, cursor));
  }

  walk<T>(collection: Collection<T>): AsyncGenerator<[id: string, record: T][]> {
    return walkBatches((cursor) => this.batch(collection, cursor));
  }

  /** Every readable record, once. Only for a collection that is known to be small. */
  async list<T>(collection: Collection<T>): Promise<[id: string, record: T][]> {
    const found = new Map<string, T>();
    for await (const batch of this.walk(collection)) for (const [id, record] of batch) found.set(id, record);
    return [...found];
  }

  /** Deletes a whole collection. The embedded store does so a batch at a time, so a failure may leave a part. */
  async drop(collectionName: string): Promise<void> {
    await this.mayWrite();
    await this.call((backend) => backend.drop(collectionName));
  }

  private async swap(collectionName: string, id: string, expected?: string, next?: string): Promise<boolean> {
    await this.mayWrite();
    return this.call((backend) => backend.swap(collectionName, id, expected, next));
  }

  private decode<T>(collection: Collection<T>, id: string, text: string): T {
    try {
      const { version, ...record } = JSON.parse(text);
      if (version === FORMAT_VERSION) return collection.schema.parse(record);
      if (version === 1) return collection.schema.parse(collection.upgrade ? collection.upgrade(record) : record);
      throw new Error(`its format version is ${version}, and this release reads up to ${FORMAT_VERSION}`);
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
