import { afterEach, describe, expect, test } from 'vitest';
import { figure } from '../../src/text/format.js';
import { cleanUp, pnw, until } from '../support/processes.js';
import { hasRedis } from '../support/redis.js';
import { TOTALS } from '../support/reference.js';
import { World } from '../support/world.js';

afterEach(cleanUp);

const QUEUED = { PNW_QUEUE: 'bullmq' };
const tasksOf = (service) => service.metric('pnw_engine_tasks_total{lane="long"}');

describe.skipIf(!hasRedis)('several machines', () => {
  test('a count on two workers, one killed midway, ends exact', async () => {
    const world = await World.start('redis', QUEUED);
    const [doomed, survivor] = await Promise.all([world.startWorker(), world.startWorker()]);
    const counting = world.discord.command('count', { n: 46 });
    await until(async () => (await tasksOf(doomed)) >= 3);
    await doomed.stop('SIGKILL');
    expect(counting.answeredAt).toBeUndefined();
    expect((await counting.answer).text).toContain(figure(TOTALS.get(46)));
    expect(await tasksOf(survivor)).toBeGreaterThan(3);
    expect(await tasksOf(world.bot)).toBe(0);
    expect(await survivor.stop()).toBe(0);
    expect(world.faults).toEqual([]);
  });

  test('with no worker alive, from the start or from midway, local threads finish the job', async () => {
    const world = await World.start('redis', QUEUED);
    expect((await world.discord.ask('count', { n: 42 })).text).toContain(figure(TOTALS.get(42)));
    const worker = await world.startWorker();
    await world.bot.waitFor('Workers are taking');
    const counting = world.discord.command('count', { n: 45 });
    await until(async () => (await tasksOf(worker)) >= 2);
    worker.child.kill('SIGSTOP');
    expect((await counting.answer).text).toContain(figure(TOTALS.get(45)));
    expect(world.bot.said('No worker is alive')).toHaveLength(2);
  });

  test('Redis dying under a queued job does not lose it, and the worker comes back with Redis', async () => {
    const world = await World.start('redis', QUEUED);
    const worker = await world.startWorker();
    const counting = world.discord.command('count', { n: 45 });
    await until(async () => (await tasksOf(worker)) >= 2);
    await world.redis.kill();
    expect((await counting.answer).text).toContain(figure(TOTALS.get(45)));
    await world.redis.start();
    await world.bot.waitFor('Workers are taking');
    const before = await tasksOf(world.bot);
    expect((await world.discord.ask('count', { n: 43 })).text).toContain(figure(TOTALS.get(43)));
    expect(await tasksOf(world.bot)).toBe(before);
    expect(worker.said('Redis is unavailable')).toHaveLength(1);
  });

  test('the terminal sends every kind of part to workers', async () => {
    const world = await World.prepare('redis');
    const worker = await world.startWorker();
    const env = { ...QUEUED, REDIS_URL: world.redis.url };
    for (const [args, input, expected] of [
      ['count 44 22', '', /^42793462887\n$/],
      ['class 1110(10)^14 --json', '', /"total":"135064"/],
      ['pnf (0011)^10000', '', /^(1100){10000}\n$/],
      ['file -', '0110\n'.repeat(9000), /^(false\n){9000}$/],
    ]) {
      const before = await tasksOf(worker);
      expect(await pnw(args, { env, input })).toEqual({ code: 0, out: expect.stringMatching(expected), err: '' });
      expect(await tasksOf(worker)).toBeGreaterThan(before);
    }
  });

  test('two processes each serve their own shard, and share the cache through Redis', async () => {
    const world = await World.prepare('redis');
    const bots = [];
    for (const id of ['0', '1']) bots.push(await world.startBot({ PNW_SHARD_COUNT: '2', PNW_SHARD_IDS: id }));
    expect(world.discord.gateway.open.map(({ shard }) => shard.join('/'))).toEqual(['0/2', '1/2']);
    for (const shard of [2n, 3n]) {
      expect((await world.discord.ask('list', { n: 8, d: 3 }, { guild: String(shard << 22n) })).words).toHaveLength(12);
    }
    for (const bot of bots)
      await until(async () => (await bot.metric('pnw_request_seconds_count').catch(() => 0)) === 1);
    expect(await bots[1].metric('pnw_engine_tasks_total')).toBe(0);
    expect(world.discord.calls.filter((call) => /^GET.*commands$/.test(call))).toHaveLength(1);
  });
});

test('one process takes as many shards as Discord recommends', async () => {
  const world = await World.prepare('embedded');
  world.discord.shards = 2;
  await world.startBot();
  expect(world.discord.gateway.open.map(({ shard }) => shard.join('/')).sort()).toEqual(['0/2', '1/2']);
});
