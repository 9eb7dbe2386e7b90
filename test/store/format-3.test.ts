// What format 3 stored and posted. These fixtures never change: every later release must pass with them as they are.
import { afterEach, expect, test } from 'vitest';
import { CHANNEL } from '../support/discord/stand-in.js';
import { cleanUp } from '../support/processes.js';
import { pressStoredButtons, worldWith } from '../support/stored-formats.js';
import { STORES } from '../support/world.js';

afterEach(cleanUp);

test.each(STORES)('records of format 3 open on the %s store, and its buttons work', async (store) => {
  const world = await worldWith('format-3', store);
  await world.startBot({ PNW_RATE_LIMIT: '1000' }, { clock: '2027-05-05T15:30:00Z' });
  const { discord } = world;

  expect((await discord.ask('leaderboard')).text).toMatch(/America\/New_York.*\n.*`Member 0` 12 points, streak 2/);
  expect((await discord.ask('admin status', {}, { manager: true })).text).toContain(
    `<#${CHANNEL}> at 09:00 America/New_York, and notifies <@&8>. The next post`,
  );
  await pressStoredButtons('format-3', discord);
  // The stored cards were posted to another stand-in, so to this one they are deleted messages.
  const faults = world.faults.filter((fault) => !/^PATCH \/channels.*Unknown Message$/.test(fault));
  expect([faults, discord.posts.filter(({ nonce }) => nonce)]).toEqual([[], []]);
});
