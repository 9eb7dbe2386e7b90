import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, describe, expect, test } from 'vitest';
import { CHANNEL } from '../support/discord/stand-in.js';
import { cleanUp, until } from '../support/processes.js';
import { bruteForce, readPuzzle } from '../support/puzzles.js';
import { hasRedis } from '../support/redis.js';
import { STORES, World } from '../support/world.js';

afterEach(cleanUp);

const MANAGER = { manager: true };
const POSTING = /^POST \/channels/;
const at = (time) => ({ clock: `2027-03-${time}Z` });
const puzzlesIn = (discord) => discord.posts.filter((post) => post.text.startsWith('**Daily puzzle'));
const tries = (discord) => discord.calls.filter((call) => POSTING.test(call)).length - 1;

async function scheduled(store, hour = 9) {
  const world = await World.start(store, {}, at('10T00:01:00'));
  const reply = await world.discord.ask('admin daily', { channel: CHANNEL, hour }, MANAGER);
  expect(reply.text).toContain('**Done.**');
  return world;
}

/** A bot looks for due posts as it starts, and a stop waits for the post that it is on. */
async function runOnce(world, time, env) {
  await world.restartBot(env, at(time));
  await sleep(700);
  await world.bot.stop();
}

describe.each(STORES)('on the %s store', (store) => {
  test("the puzzle is posted once a day, at its UTC hour, with yesterday's solution", async () => {
    const world = await scheduled(store);
    const { discord } = world;
    await runOnce(world, '10T08:59:00', { TZ: 'Asia/Tokyo' });
    expect(puzzlesIn(discord)).toEqual([]);
    await world.restartBot({ TZ: 'America/Lima' }, at('10T09:00:00'));
    const first = await until(() => puzzlesIn(discord)[0]);
    await runOnce(world, '10T09:05:00');
    expect(tries(discord)).toBe(1);

    await world.restartBot({}, at('11T15:00:00'));
    const second = await until(() => puzzlesIn(discord)[1]);
    expect(bruteForce(readPuzzle(first.text))).toContain(
      second.text.match(/Yesterday's solution.*\|\|`([01]+)`\|\|/)[1],
    );
    const [answer] = bruteForce(readPuzzle(second.text));
    expect(second.text).not.toContain(answer);
    expect((await discord.type(second, 'Answer', answer)).text).toContain('You earn 4');

    await discord.ask('admin off', {}, MANAGER);
    await runOnce(world, '12T15:00:00');
    expect(tries(discord)).toBe(2);
    expect(world.faults).toEqual([]);
  });

  test('a process killed between posting and noting it does not post twice', async () => {
    const world = await scheduled(store);
    world.discord.fail(POSTING, { delayMs: 20_000 });
    await world.restartBot({}, at('10T09:00:00'));
    await until(() => puzzlesIn(world.discord).length === 1);
    await runOnce(world, '10T09:00:10');
    // Long after, Discord no longer knows the nonce, so the bot must not try.
    await runOnce(world, '10T10:00:00');
    expect(tries(world.discord)).toBe(1);
    // Soon after, it does try, in case the post never arrived.
    await world.restartBot({}, at('10T09:01:00'));
    await until(() => tries(world.discord) === 2);
    expect(puzzlesIn(world.discord)).toHaveLength(1);
  });
});

test.skipIf(!hasRedis)('two processes on one Redis post once', async () => {
  const world = await scheduled('redis');
  await world.bot.stop();
  world.discord.fail(POSTING, { delayMs: 1500 });
  const bots = await Promise.all([1, 2].map(() => world.startBot({}, at('10T09:00:00'))));
  await until(() => tries(world.discord) > 0);
  await sleep(700);
  await Promise.all(bots.map((bot) => bot.stop()));
  expect(tries(world.discord)).toBe(1);
});

test('a running bot posts when the hour comes, and at hour 0 only once yesterday has closed', async () => {
  const world = await scheduled(undefined, 0);
  expect((await world.discord.ask('admin status', {}, MANAGER)).text).toContain('at 00:10 UTC. The next post');
  await world.bot.setClock('2027-03-10T00:10:00Z');
  await until(() => puzzlesIn(world.discord).length === 1);
});

test('a post that Discord fails to take is tried again later', async () => {
  const world = await scheduled();
  const recover = world.discord.fail(POSTING, { status: 503, times: 99 });
  await (await world.restartBot({}, at('10T09:00:00'))).waitFor('Could not post');
  recover();
  await world.restartBot({}, at('10T11:00:00'));
  await until(() => puzzlesIn(world.discord).length === 1);
});

test('a missing permission or a deleted channel is reported in words', async () => {
  const world = await scheduled();
  const { discord } = world;
  expect((await discord.ask('admin daily', { channel: '5' })).text).toContain('Manage Server');
  for (const [code, words] of [
    [50013, 'Send Messages permission'],
    [50001, 'View Channel permission'],
  ]) {
    discord.fail(POSTING, { status: 403, code });
    expect((await discord.ask('admin daily', { channel: '5' }, MANAGER)).text).toContain(words);
  }
  discord.fail(POSTING, { status: 404, code: 10003 });
  await (await world.restartBot({}, at('10T09:00:00'))).waitFor('A channel refuses');
  await expect
    .poll(async () => (await discord.ask('admin status', {}, MANAGER)).text)
    .toContain('The channel has been deleted');
  expect((await discord.ask('daily')).text).toContain('The channel has been deleted');
  expect((await discord.ask('admin daily', { channel: '6' }, MANAGER)).text).toContain(
    "<#6> at 09:00 UTC. Today's is due now",
  );
});
