import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { member } from '../support/discord/stand-in.js';
import { cleanUp, scratchFolder, until } from '../support/processes.js';
import { bruteForce, readPuzzle } from '../support/puzzles.js';
import { RedisServer } from '../support/redis.js';
import { STORES, World } from '../support/world.js';

afterEach(cleanUp);

const NOON = { clock: '2027-03-10T12:00:00Z' };

/** The steps of docs/operating.md. Each leaves the world with a new store that has only the backup to go on. */
const MOVE_BY_BACKUP = {
  embedded(world) {
    const folder = scratchFolder();
    mkdirSync(join(folder, 'data'));
    copyFileSync(join(world.folder, 'data/records.mdb'), join(folder, 'data/records.mdb'));
    world.folder = folder;
  },
  async redis(world) {
    const restored = await RedisServer.reserve();
    world.redis.cli('--rdb', join(restored.folder, 'dump.rdb'));
    await world.redis.kill();
    await restored.start('--appendonly', 'no');
    restored.cli('config', 'set', 'appendonly', 'yes');
    await until(() => /aof_rewrite_in_progress:0\s+aof_rewrite_scheduled:0/.test(restored.cli('info', 'persistence')));
    await restored.kill();
    world.redis = await restored.start();
  },
};

test.each(STORES)('a backup of the %s store brings back scores, games and the daily puzzle', async (store) => {
  const world = await World.start(store, {}, NOON);
  const { discord } = world;
  const daily = await discord.ask('daily');
  await discord.type(daily, 'Answer', bruteForce(readPuzzle(daily.text))[0]);
  const game = await discord.ask('game', { n: 3, opponent: { id: member(1) } });
  await discord.press(game, '1 in 3');
  await world.bot.stop();

  await MOVE_BY_BACKUP[store](world);
  await world.startBot({}, NOON);

  expect((await discord.ask('leaderboard')).text).toContain(`<@${member(0)}> 4 points`);
  expect((await discord.ask('daily')).text).toBe(daily.text);
  await discord.press(game, '0 in 1', { user: member(1) });
  expect(game.text).toContain(' 0  _  1\n');
  expect(world.faults).toEqual([]);
});
