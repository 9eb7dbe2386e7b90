// What format 2 stored and posted. These fixtures never change: every later release must pass with them as they are.
import { afterEach, expect, test } from 'vitest';
import { CHANNEL } from '../support/discord/stand-in.js';
import { cleanUp } from '../support/processes.js';
import { pressStoredButtons, worldWith } from '../support/stored-formats.js';
import { STORES } from '../support/world.js';

afterEach(cleanUp);

test.each(STORES)('records of format 2 open on the %s store, and its buttons work', async (store) => {
  const world = await worldWith('format-2', store);
  await world.startBot({ PNW_RATE_LIMIT: '1000' }, { clock: '2027-04-02T12:00:00Z' });
  const { discord } = world;

  expect((await discord.ask('leaderboard')).text).toMatch(
    /This month.*\n.*`Member 0` 5 points, streak 2\n.*All time.*\n.*`Member 0` 11 points/,
  );
  expect((await discord.ask('admin status', {}, { manager: true })).text).toContain(
    `<#${CHANNEL}> at 09:00 UTC. The next post`,
  );
  expect((await discord.ask('admin status', {}, { manager: true, guild: '77' })).text).toContain('Posting is off');

  await pressStoredButtons('format-2', discord);
  // The stored cards were posted to another stand-in, so to this one they are deleted messages.
  const faults = world.faults.filter((fault) => !/^PATCH \/channels.*Unknown Message$/.test(fault));
  expect([faults, discord.posts.filter(({ nonce }) => nonce)]).toEqual([[], []]);
});
