// What release 0.1.0 stored and posted. These fixtures never change: every later release must pass with them as they are.
import { afterEach, expect, test } from 'vitest';
import { CHANNEL, member } from '../support/discord/stand-in.js';
import { cleanUp } from '../support/processes.js';
import { pressStoredButtons, worldWith } from '../support/stored-formats.js';
import { STORES } from '../support/world.js';

afterEach(cleanUp);

test.each(STORES)('records of format 1 open on the %s store, and its buttons work', async (store) => {
  const world = await worldWith('format-1', store);
  await world.startBot({}, { clock: '2027-01-01T12:00:00Z' });
  const { discord } = world;

  // Format 1 kept no names, so a member is a mention until they next use the bot.
  const boardShows = async (name) =>
    expect((await discord.ask('leaderboard', {}, { user: member(9) })).text).toMatch(
      new RegExp(`This month.*\n.*${name} 4 points, streak 2\n.*\n.*All time.*\n.*${name} 8 points`),
    );
  await boardShows(`<@${member(0)}>`);
  expect((await discord.ask('admin status', {}, { manager: true })).text).toContain(`<#${CHANNEL}> at 18:00 UTC`);

  await pressStoredButtons('format-1', discord);
  expect(world.faults).toEqual([]);
});
