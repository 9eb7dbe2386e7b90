// What release 0.1.0 stored and posted. These fixtures never change: every later release must pass with them as they are.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterEach, expect, test } from 'vitest';
import { Message } from '../support/discord/message.js';
import { CHANNEL, member } from '../support/discord/stand-in.js';
import { cleanUp } from '../support/processes.js';
import { STORES, World } from '../support/world.js';

afterEach(cleanUp);

const fixture = (name) => readFileSync(`test/fixtures/format-1/${name}`);

test.each(STORES)('records of format 1 open on the %s store, and its buttons work', async (store) => {
  const world = await World.prepare(store);
  if (world.redis) {
    for (const [key, fields] of Object.entries(JSON.parse(fixture('redis-hashes.json')))) {
      world.redis.cli('hset', key, ...Object.entries(fields).flat());
    }
  } else {
    mkdirSync(join(world.folder, 'data'));
    writeFileSync(join(world.folder, 'data', 'records.mdb'), gunzipSync(fixture('records.mdb.gz')));
  }
  await world.startBot({}, { clock: '2027-01-01T12:00:00Z' });
  const { discord } = world;

  const board = await discord.ask('leaderboard');
  expect(board.text).toMatch(
    new RegExp(`This month.*\n.*${member(0)}> 4 points, streak 2\n.*All time.*\n.*${member(0)}> 8 points`),
  );
  expect((await discord.ask('admin status', {}, { manager: true })).text).toContain(`<#${CHANNEL}> at 18:00 UTC`);

  for (const { id, user = 0, typed, expected } of JSON.parse(fixture('buttons.json'))) {
    const [message, where] = [new Message(CHANNEL, false), { user: member(user), manager: true }];
    let reply = await discord.clickId(message, id, where).answer;
    if (typed) reply = await discord.submit(message, reply, typed, where).answer;
    expect(reply.text, id).toContain(expected);
  }
  expect(world.faults).toEqual([]);
});
