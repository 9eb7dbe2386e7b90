/** Where the cache lives. Any call may fail, and none may hang; a backend logs its own outages. */
export interface CacheBackend {
  read(key: string): Promise<unknown>;
  write(key: string, value: string, lifetimeMs?: number): Promise<void>;
  remove(key: string): Promise<void>;
  /** Notes an entry's size, and returns the oldest keys that must go for all noted entries to fit in `limit` bytes. */
  admit(key: string, bytes: number, limit: number): Promise<string[]>;
}

/** One step of a walk. It may be empty; the walk is over when there is no `cursor` to go on from. */
export interface Batch<T> {
  items: T[];
  cursor?: string;
}

/** Where records live: named collections of texts by id. Any call may fail, and none may hang. */
export interface RecordBackend {
  read(collection: string, id: string): Promise<string | undefined>;
  /** Atomically replaces a record if it still is `expected`. Undefined stands for no record. */
  swap(collection: string, id: string, expected: string | undefined, next: string | undefined): Promise<boolean>;
  /** About BATCH_SIZE records. A cursor that another kind of store made starts the walk again. */
  entries(collection: string, cursor?: string): Promise<Batch<[id: string, text: string]>>;
  collections(prefix: string, cursor?: string): Promise<Batch<string>>;
  drop(collection: string): Promise<void>;
}

export interface Backend {
  cache: CacheBackend;
  records: RecordBackend;
  isUp(): boolean;
  close(): Promise<void>;
}

/** Few enough records to read and check in a millisecond or two. */
export const BATCH_SIZE = 250;
export const CACHE_DEADLINE_MS = 500;
export const RECORDS_DEADLINE_MS = 2000;
