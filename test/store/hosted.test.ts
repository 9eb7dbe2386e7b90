import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test } from 'vitest';
import { RIGHTS } from '../../src/ops/redis-rules.js';
import { parseSettings } from '../../src/ops/settings.js';
import { Store } from '../../src/store/store.js';
import { upTo } from '../support/definition.js';
import { cleanUp, onCleanup, pnw, scratchFolder, until } from '../support/processes.js';
import { hasRedis, RedisServer } from '../support/redis.js';

afterEach(cleanUp);

function open(env) {
  const logs = [];
  const writer = (level) => (fields, msg) => logs.push({ level, msg, ...fields });
  const log = Object.fromEntries(['debug', 'info', 'warn', 'error'].map((level) => [level, writer(level)]));
  const store = new Store(parseSettings({ PNW_DATA_DIR: scratchFolder(), ...env }), log);
  onCleanup(() => store.close());
  return Object.assign(store, { logs });
}

const fill = ({ records }, count, placeOf) =>
  records.transaction(async (each) => {
    for (const i of upTo(count)) each.setText(...placeOf(i), `{"version":2,"filler":"${'x'.repeat(100)}"}`);
  });

describe.skipIf(!hasRedis)('Redis', () => {
  const USERS = { 'that tells its run': RIGHTS, 'that forbids INFO': RIGHTS.replace(' +info', '') };
  const WALKS = {
    records: async ({ records }, cursor) => {
      const batch = await records.raw.entries('many', cursor);
      return { ...batch, items: batch.items.map(([id]) => id) };
    },
    collections: ({ records }, cursor) => records.raw.collections('one:', cursor),
  };

  test.each(Object.keys(USERS))('%s: a walk that two processes share misses nothing across a restart', async (user) => {
    const flags = ['--user', 'pnw', 'on', '>word', ...USERS[user].split(' ')];
    const redis = await RedisServer.start(...flags);
    const stores = [1, 2].map(() => open({ REDIS_URL: redis.url.replace('//', '//pnw:word@') }));
    await fill(stores[0], 2000, (i) => ['many', String(i)]);
    await fill(stores[0], 2000, (i) => [`one:${i}`, 'x']);
    const walks = Object.values(WALKS).map((step) => ({ step, found: new Set(), steps: 0, cursor: undefined }));
    const advance = async (walk) => {
      const { items, cursor } = await walk.step(stores[walk.steps++ % 2], walk.cursor);
      for (const item of items) walk.found.add(item);
      walk.cursor = cursor;
    };
    for (const walk of walks) for (const _ of upTo(4)) await advance(walk);
    await redis.kill();
    await until(() => stores.every(({ logs }) => logs.some(({ level }) => level === 'warn')));
    await redis.start(...flags);
    await until(() => stores.every(({ logs }) => logs.some(({ msg }) => msg === 'Redis is back')));
    for (const walk of walks) while (walk.cursor && walk.steps < 30) await advance(walk);
    expect(walks.map(({ found, cursor }) => [found.size, cursor])).toEqual([
      [2000, undefined],
      [2000, undefined],
    ]);
    expect(stores.flatMap(({ logs }) => logs).filter(({ level }) => level === 'error')).toEqual([]);
  });

  test('lets a new process go on with a walk, but not from the bare cursor of an earlier release', async () => {
    const env = { REDIS_URL: (await RedisServer.start()).url };
    await fill(open(env), 1000, (i) => ['many', String(i)]);
    const first = await WALKS.records(open(env));
    expect((await WALKS.records(open(env), first.cursor)).items).not.toContain(first.items[0]);
    expect((await WALKS.records(open(env), first.cursor.split(':')[1])).items).toEqual(first.items);
  });

  test('that evicts is warned of, and the cache leaves its records alone', async () => {
    const redis = await RedisServer.start('--maxmemory', '4mb', '--maxmemory-policy', 'allkeys-lru');
    const store = open({ REDIS_URL: redis.url });
    await store.announce();
    expect(store.logs.filter(({ level }) => level === 'warn')).toMatchObject([{ policy: 'allkeys-lru' }]);
    await fill(store, 50, (i) => ['members:1', String(i)]);
    for (const i of upTo(200)) await store.cache.setExpiring(`page:${i}`, randomBytes(30_000).toString('base64'));
    await store.cache.setExpiring('huge', randomBytes(1_500_000).toString('base64'));
    expect(redis.cli('info', 'stats')).toContain('evicted_keys:0');
    expect(redis.cli('hlen', 'pnw:records:members:1')).toBe('50');
    expect(await store.cache.getExpiring('page:199')).toBeDefined();
  });

  test('is named without its password, and is new only once', async () => {
    const redis = await RedisServer.start('--requirepass', 'secret-word');
    const store = open({ REDIS_URL: `${redis.url.replace('//', '//:secret-word@')}/2` });
    await store.announce();
    await fill(store, 1, () => ['games', 'x']);
    await store.announce();
    expect(store.logs).toEqual([
      { level: 'info', msg: 'The store is new: it holds no records yet', store: `${redis.url}/2` },
      { level: 'info', msg: 'The store of records', store: `${redis.url}/2` },
    ]);
  });

  test('on localhost is explained inside a container', async () => {
    const { port } = await RedisServer.reserve();
    const env = { REDIS_URL: `redis://localhost:${port}`, PNW_IMAGE_VOLUME: scratchFolder() };
    expect((await pnw('count 8', { env })).err).toContain('localhost is the container itself');
  });
});

describe('records.mdb', () => {
  async function filledFile() {
    const PNW_DATA_DIR = scratchFolder();
    const store = open({ PNW_DATA_DIR });
    await fill(store, 2000, (i) => ['games', String(i)]);
    await store.close();
    const path = join(PNW_DATA_DIR, 'records.mdb');
    return { env: { PNW_DATA_DIR }, path, whole: readFileSync(path) };
  }

  test('that is sound is exported, whatever keeps the trial of it from starting', async () => {
    const { env } = await filledFile();
    const folder = scratchFolder();
    writeFileSync(join(folder, 'agent.cjs'), '');
    for (const more of [{ NODE_OPTIONS: '--require ./agent.cjs' }, { TMPDIR: join(folder, 'missing') }])
      expect(await pnw('export -', { folder, env: { ...env, ...more } })).toMatchObject({ code: 0 });
  });

  test('that is cut inside a page is reported', async () => {
    const { env, path, whole } = await filledFile();
    for (const cut of [1, 100, 2048, 4095]) {
      writeFileSync(path, whole.subarray(0, -cut));
      await expect(open(env).open()).rejects.toThrow('records.mdb is damaged');
    }
  });

  test('of the right length is reported if its walk disagrees with its count, and is not exported', async () => {
    const { env, path, whole } = await filledFile();
    expect(await pnw('export -', { env })).toMatchObject({ code: 0 });
    // Bytes 20 and 21 of a page hold twice the number of its entries.
    const page = whole.indexOf('games/1500') & -whole.readUInt32LE(48);
    whole.writeUInt16LE(whole.readUInt16LE(page + 20) - 2, page + 20);
    writeFileSync(path, whole);
    expect(await pnw('export -', { env })).toMatchObject({
      code: 2,
      out: '',
      err: expect.stringContaining('is damaged'),
    });
  });
});
