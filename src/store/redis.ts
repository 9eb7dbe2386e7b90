import type { Log } from '../ops/log.js';
import { messageOf } from '../text/errors.js';
import {
  BATCH_SIZE,
  type Backend,
  CACHE_DEADLINE_MS,
  type CacheBackend,
  EARLIEST_EXPIRY,
  MOST_EXPIRED,
  RECORDS_DEADLINE_MS,
  type RecordBackend,
} from './backend.js';
import { RedisLink } from './redis-link.js';

const RECORDS = 'pnw:records:';
/** Bulky keys by expiry, and their sizes, with the total under the empty name. */
const LEDGER = ['pnw:cache:ledger:ages', 'pnw:cache:ledger:sizes'];

const STRIKE = `
  local total = tonumber(redis.call('HGET', KEYS[2], '')) or 0
  local function strike(key)
    total = total - (tonumber(redis.call('HGET', KEYS[2], key)) or 0)
    redis.call('ZREM', KEYS[1], key)
    return redis.call('HDEL', KEYS[2], key)
  end`;

// A full Redis lets a script go on writing once it has begun by deleting.
const REMOVE = `${STRIKE}
  if strike(ARGV[1]) == 1 then redis.call('HSET', KEYS[2], '', total) end`;

const ADMIT = `${STRIKE}
  local key, bytes, expiresAt, limit, now = ARGV[1], ARGV[2], tonumber(ARGV[3]), tonumber(ARGV[4]), ARGV[5]
  local before = tonumber(redis.call('HGET', KEYS[2], key)) or 0
  redis.call('HSET', KEYS[2], key, bytes)
  local newest = redis.call('ZRANGE', KEYS[1], -1, -1, 'WITHSCORES')[2] or 0
  redis.call('ZADD', KEYS[1], math.max(newest + 1, expiresAt), key)
  total = total + bytes - before
  local evicted = redis.call('ZRANGEBYSCORE', KEYS[1], ${EARLIEST_EXPIRY}, now, 'LIMIT', 0, ${MOST_EXPIRED})
  for _, expired in ipairs(evicted) do strike(expired) end
  while total > limit do
    local oldest = redis.call('ZRANGE', KEYS[1], 0, 0)[1]
    if not oldest then total = 0 break end
    strike(oldest)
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
  const changeLedger = (script: string, ...args: (string | number)[]): Promise<unknown> =>
    link.use(CACHE_DEADLINE_MS, ({ client }) => {
      const run = (): Promise<unknown> => client.eval(script, { keys: LEDGER, arguments: args.map(String) });
      return run().catch(async (error) => {
        if (!isWrongType(error)) throw error;
        await client.del(LEDGER);
        return run();
      });
    });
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
      await Promise.all([link.use(CACHE_DEADLINE_MS, ({ keyv }) => keyv.delete(key)), changeLedger(REMOVE, key)]);
    },
    admit: ({ key, bytes, expiresAt }, limit, now) =>
      changeLedger(ADMIT, key, bytes, expiresAt, limit, now) as Promise<string[]>,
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
        const swapped = await client.eval(SWAP, { keys: [RECORDS + collection], arguments: [id, expected, next] });
        if (swapped === 1 && next !== '') link.wrote();
        return swapped === 1;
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
