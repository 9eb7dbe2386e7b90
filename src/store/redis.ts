import type { Log } from '../ops/log.js';
import { messageOf } from '../text/errors.js';
import {
  BATCH_SIZE,
  type Backend,
  CACHE_DEADLINE_MS,
  type CacheBackend,
  RECORDS_DEADLINE_MS,
  type RecordBackend,
} from './backend.js';
import { RedisLink } from './redis-link.js';

const RECORDS = 'pnw:records:';
/** Bulky keys by age, and their sizes, with the total under the empty name. */
const LEDGER = ['pnw:cache:ledger:ages', 'pnw:cache:ledger:sizes'];

const ADMIT = `
  local before = tonumber(redis.call('HGET', KEYS[2], ARGV[1])) or 0
  redis.call('HSET', KEYS[2], ARGV[1], ARGV[2])
  local newest = redis.call('ZRANGE', KEYS[1], -1, -1, 'WITHSCORES')[2] or 0
  redis.call('ZADD', KEYS[1], newest + 1, ARGV[1])
  local total = (tonumber(redis.call('HGET', KEYS[2], '')) or 0) + ARGV[2] - before
  local evicted = {}
  while total > tonumber(ARGV[3]) do
    local oldest = redis.call('ZPOPMIN', KEYS[1])[1]
    if not oldest then total = 0 break end
    total = total - (tonumber(redis.call('HGET', KEYS[2], oldest)) or 0)
    redis.call('HDEL', KEYS[2], oldest)
    table.insert(evicted, oldest)
  end
  redis.call('HSET', KEYS[2], '', total)
  return evicted`;

/** The empty text stands for no record. */
const SWAP = `
  if (redis.call('HGET', KEYS[1], ARGV[1]) or '') ~= ARGV[2] then return 0 end
  if ARGV[3] == '' then redis.call('HDEL', KEYS[1], ARGV[1]) else redis.call('HSET', KEYS[1], ARGV[1], ARGV[3]) end
  return 1`;

function redisCache(link: RedisLink): CacheBackend {
  return {
    read: (key) =>
      link.use(CACHE_DEADLINE_MS, ({ keyv }) =>
        keyv.get(key).catch((error) => {
          // Something that Keyv cannot read is rubbish, not an outage.
          if (error instanceof SyntaxError || error instanceof TypeError || isWrongType(error)) return null;
          throw error;
        }),
      ),
    async write(key, value, lifetimeMs) {
      await link.use(CACHE_DEADLINE_MS, ({ keyv }) => keyv.set(key, value, lifetimeMs));
      link.wrote();
    },
    async remove(key) {
      await link.use(CACHE_DEADLINE_MS, ({ keyv }) => keyv.delete(key));
    },
    admit: (key, bytes, limit) =>
      link.use(CACHE_DEADLINE_MS, async ({ client }) => {
        const admit = (): Promise<string[]> =>
          client.eval(ADMIT, { keys: LEDGER, arguments: [key, String(bytes), String(limit)] }) as Promise<string[]>;
        return admit().catch(async (error) => {
          if (!isWrongType(error)) throw error;
          await client.del(LEDGER);
          return admit();
        });
      }),
  };
}

function isWrongType(error: unknown): boolean {
  return messageOf(error).includes('WRONGTYPE');
}

/** Redis begins and ends a scan at cursor 0. */
const toRedisCursor = (cursor = ''): string => (/^\d+$/.test(cursor) ? cursor : '0');
const fromRedisCursor = (cursor: string): string | undefined => (cursor === '0' ? undefined : cursor);

function redisRecords(link: RedisLink): RecordBackend {
  return {
    read: (collection, id) =>
      link.use(RECORDS_DEADLINE_MS, async ({ client }) => (await client.hGet(RECORDS + collection, id)) ?? undefined),
    swap: (collection, id, expected = '', next = '') =>
      link.use(RECORDS_DEADLINE_MS, async ({ client }) => {
        return (await client.eval(SWAP, { keys: [RECORDS + collection], arguments: [id, expected, next] })) === 1;
      }),
    async entries(collection, cursor) {
      const page = await link.use(RECORDS_DEADLINE_MS, ({ client }) =>
        client.hScan(RECORDS + collection, toRedisCursor(cursor), { COUNT: BATCH_SIZE }),
      );
      return { items: page.entries.map(({ field, value }) => [field, value]), cursor: fromRedisCursor(page.cursor) };
    },
    async drop(collection) {
      await link.use(RECORDS_DEADLINE_MS, ({ client }) => client.unlink(RECORDS + collection));
    },
    async collections(prefix, cursor) {
      const pattern = `${RECORDS}${prefix.replace(/[\\*?[\]]/g, '\\$&')}*`;
      const page = await link.use(RECORDS_DEADLINE_MS, ({ client }) =>
        client.scan(toRedisCursor(cursor), { MATCH: pattern, COUNT: BATCH_SIZE }),
      );
      return { items: page.keys.map((key) => key.slice(RECORDS.length)), cursor: fromRedisCursor(page.cursor) };
    },
  };
}

export async function openRedis(url: string, log: Log): Promise<Backend> {
  const link = new RedisLink(url, log);
  await link.connect();
  return {
    cache: redisCache(link),
    records: redisRecords(link),
    isUp: () => link.isUp,
    close: async () => link.close(),
  };
}
