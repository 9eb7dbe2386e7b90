import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { isTrustedAddress, toUpload } from '../../src/discord/attachments.js';
import { listWords } from '../../src/engine/index.js';
import { GUILD, TOKEN } from '../support/discord/stand-in.js';
import { cleanUp, onCleanup, until } from '../support/processes.js';
import { World } from '../support/world.js';

afterEach(cleanUp);

const CALLBACK = /callback$/;
const ANY_REPLY = /interactions|webhooks/;

test('the stand-in refuses what Discord would', async () => {
  const { discord } = await World.start('embedded');
  const exchange = discord.command('count', { n: 3, d: 1 });
  await exchange.answer;
  const call = async (method, path, body) =>
    (await (await fetch(`${discord.origin}/api/v10${path}`, { method, body: JSON.stringify(body) })).json()).code;
  const answerAgain = () => call('POST', `/interactions/1/${exchange.token}/callback`, { type: 5 });
  const edit = (body) => call('PATCH', `/webhooks/1/${exchange.token}/messages/@original`, body);
  const button = { type: 2, label: 'a', custom_id: 'a' };
  expect(await answerAgain()).toBe(40060);
  expect(await edit({ content: 'x'.repeat(2001) })).toBe(50035);
  expect(await edit({ content: 'x', components: [{ components: [button, button] }] })).toBe(50035);
  Object.assign(exchange, { acknowledgedAt: undefined, sentAt: performance.now() - 3001 });
  expect(await answerAgain()).toBe(10062);
});

test('it asks for no intent, logs its invite, and registers only when the commands changed', async () => {
  const world = await World.start('embedded');
  const { discord } = world;
  expect(discord.gateway.sessions[0].intents).toBe(0);
  expect(world.bot.said('Ready')[0].invite).toContain('client_id=1400000000000000001');
  expect(discord.commands).toMatchObject([
    { name: 'pnw', integration_types: [0, 1], contexts: [0, 1, 2] },
    { name: 'pnw-admin', default_member_permissions: '32', contexts: [0] },
    { name: 'pnw-class', default_member_permissions: '8192', contexts: [0] },
  ]);
  await world.restartBot();
  await until(() => discord.calls.filter((call) => /^GET.*commands$/.test(call)).length === 2);
  await discord.ask('help');
  expect(discord.registrations).toHaveLength(1);
  discord.commands[0].options.pop();
  await (await world.restartBot({ DISCORD_GUILD_ID: GUILD })).waitFor('Registered');
  expect(discord.registrations[1]).toContain(`/guilds/${GUILD}/commands`);
});

test('with User Install off it registers for servers, and says what to turn on', async () => {
  const world = await World.prepare('embedded');
  world.discord.userInstall = false;
  await (await world.startBot()).waitFor('The commands work in servers only');
  expect(world.discord.commands[0].integration_types).toEqual([0]);
});

test('a wrong token ends with one line, after one try', async () => {
  const world = await World.prepare('embedded');
  const bot = world.launchBot({ DISCORD_TOKEN: 'a.wrong.token', PNW_HTTP_PORT: '' });
  expect(await bot.ended).toBe(2);
  expect(bot.output).toMatch(/^Discord rejected DISCORD_TOKEN\.[^\n]*\n$/);
  expect([world.discord.calls.length, world.discord.gateway.logins]).toEqual([1, 0]);

  world.discord.gateway.refuseWith = 4004;
  const refused = world.launchBot({ PNW_HTTP_PORT: '' });
  expect(await refused.ended).toBe(2);
  expect(refused.output).toMatch(/^Discord rejected DISCORD_TOKEN\.[^\n]*\n$/);
  expect(world.discord.gateway.logins).toBe(1);
});

test('it waits for a Discord that is down at start, and does not spend its last logins', async () => {
  const world = await World.prepare('embedded');
  world.discord.fail(/gateway/, { status: 503, times: 4 });
  await world.startBot();
  expect(world.bot.said('Discord cannot be reached')).toHaveLength(1);
  await world.bot.stop();
  world.discord.loginsLeft = 20;
  await world.launchBot().waitFor("Few of today's logins");
  expect((await world.bot.get('/healthz')).status).toBe(503);
  expect(await world.bot.stop()).toBe(0);
  expect(world.discord.gateway.logins).toBe(1);
});

test('a dropped gateway is resumed', async () => {
  const world = await World.start('embedded');
  world.discord.gateway.dropAll();
  await world.bot.waitFor('The gateway is connected again');
  expect((await world.discord.ask('count', { n: 5 })).text).toContain('14');
  expect([world.discord.gateway.logins, world.discord.gateway.resumes]).toEqual([1, 1]);
  expect(await (await world.bot.get('/healthz')).json()).toEqual({ healthy: true, store: true });
});

test('429 and 5xx are ridden out, and an expired interaction harms nothing else', async () => {
  const world = await World.start('embedded');
  const { discord } = world;
  for (const fault of [{ status: 429 }, { status: 502, times: 2 }, { status: 500, afterActing: true }]) {
    discord.fail(CALLBACK, fault);
    expect((await discord.ask('count', { n: 5 })).text).toContain('14');
  }
  discord.fail(/^PATCH/, { status: 429 });
  expect((await discord.ask('count', { n: 40 })).text).toContain('27,881,848,053');
  expect(world.bot.said('Could not answer')).toEqual([]);

  const recover = discord.fail(ANY_REPLY, { status: 404, code: 10062, times: 99 });
  const lost = discord.command('count', { n: 6 });
  await world.bot.waitFor('Could not answer');
  recover();
  expect((await discord.ask('count', { n: 7 })).text).toContain('41');
  expect(world.bot.output).not.toContain(lost.token);
  expect(world.bot.output).not.toContain(TOKEN);
});

test('a turn that fails and is pressed again skips no page', async () => {
  const { discord } = await World.start('embedded');
  const message = await discord.ask('list', { n: 16 });
  const recover = discord.fail(ANY_REPLY, { status: 500, onlyUploads: true, times: 99 });
  const apology = await discord.press(message, 'Next');
  expect([apology.ephemeral, message.text.includes('Page 1 of 8')]).toEqual([true, true]);
  recover();
  expect((await discord.press(message, 'Next')).words).toEqual([...listWords(16)].slice(1000, 2000));
});

test('a refused upload falls back to small inline pages that skip no word', async () => {
  const { discord } = await World.start('embedded');
  const whole = [...listWords(16)];
  const message = await discord.ask('list', { n: 16 });
  discord.fail(ANY_REPLY, { status: 413, code: 40005, onlyUploads: true, times: 99 });
  await discord.press(message, 'Next');
  expect([message.files, message.words]).toEqual([[], whole.slice(1000, 1020)]);
  expect((await discord.press(message, 'Next')).words).toEqual(whole.slice(1020, 1040));
  expect((await discord.press(message, 'Last')).words).toEqual(whole.slice(7560));
  expect((await discord.type(message, 'Go to…', '3')).words).toEqual(whole.slice(40, 60));
  expect((await discord.ask('test', { word: '10011' })).text).toMatch(/\*\*No\.\*\*[\s\S]*would not take the picture/);
});

test('SIGTERM lets a reply in flight finish, and tells those with long jobs', async () => {
  const { discord, bot } = await World.start('embedded', { PNW_BUDGET_SECONDS: '840' });
  const long = discord.command('count', { n: 56 });
  await until(() => long.acknowledgedAt);
  let release;
  const upload = discord.upload((response) => {
    release = () => response.end('10011\n');
  }, 6);
  const inFlight = discord.command('file', { upload });
  await until(() => release);
  const ended = bot.stop();
  await bot.waitFor('Stopping');
  release();
  expect((await inFlight.answer).text).toContain('is not prefix normal');
  expect((await long.answer).text).toContain('I am restarting');
  expect(await ended).toBe(0);
});

test.each([
  ['die', 'The thread that was working on this failed'],
  ['spin', 'did not finish in the 2 seconds'],
])('threads that %s are replaced, and their callers told', async (fault, told) => {
  const world = await World.start('embedded', { PNW_BUDGET_SECONDS: '2' });
  // More faults than there are quick threads.
  for (const _ of [1, 2, 3]) {
    writeFileSync(join(world.folder, 'thread-fault'), fault);
    const reply = await world.discord.ask('random', { n: 8 });
    expect([reply.ephemeral, reply.text]).toEqual([true, expect.stringContaining(told)]);
  }
  expect((await world.discord.ask('random', { n: 8 })).words).toHaveLength(1);
});

test('an unusable data folder stops the bot with a clear message', async () => {
  const world = await World.prepare('embedded');
  writeFileSync(join(world.folder, 'a-file'), '');
  const bot = world.launchBot({ PNW_DATA_DIR: join(world.folder, 'a-file', 'data') });
  expect(await bot.ended).toBe(2);
  expect(bot.output).toMatch(/^Cannot write to the data folder .*Set PNW_DATA_DIR[^\n]*\n$/);
});

test('files are fetched only from the trusted origin, and within a size', async () => {
  const { discord } = await World.start('embedded');
  let visits = 0;
  const elsewhere = createServer((_, response) => response.end(String(++visits))).listen(0, '127.0.0.1');
  onCleanup(() => elsewhere.close());
  await once(elsewhere, 'listening');
  const url = `http://127.0.0.1:${elsewhere.address().port}/words.txt`;
  const refusal = async (upload) => (await discord.ask('file', { upload })).text;

  expect(await refusal({ ...discord.upload(Buffer.from('1')), url })).toContain("Discord's own attachment hosts");
  expect(await refusal(discord.upload((response) => response.writeHead(302, { location: url }).end(), 1))).toContain(
    'could not download',
  );
  expect(visits).toBe(0);
  expect(await refusal(discord.upload(Buffer.from('1'), 9 * 2 ** 20))).toContain('limit is 8 MiB');
  expect(await refusal(discord.upload(Buffer.alloc(9 * 2 ** 20, '1'), 1))).toContain('limit is 8 MiB');
  expect(await refusal(discord.upload((response) => response.writeHead(404).end(), 1))).toContain('HTTP 404');
});

test.each([
  ['before its headers', () => {}],
  ['before its first byte', (response) => response.flushHeaders()],
  ['midway', (response) => response.write('1')],
])('a download that stalls %s is given up and closed, even while garbage is collected', async (_, stall) => {
  const { discord } = await World.prepare('embedded');
  const collecting = setInterval(gc, 100);
  onCleanup(() => clearInterval(collecting));
  let closed = false;
  const upload = discord.upload((response) => {
    response.on('close', () => {
      closed = true;
    });
    stall(response);
  }, 1);

  const { signal } = new AbortController();
  await expect(toUpload(upload, discord.origin, 2).read(signal)).rejects.toThrow('in time');
  await until(() => closed);
});

test.each([
  ['Cancel', '840', 'Cancelled.'],
  ['the budget', '2', 'did not finish in the 2 seconds'],
  ['SIGTERM', '840', 'I am restarting'],
])('%s stops a stalled download', async (cause, budget, told) => {
  const { discord, bot } = await World.start('embedded', { PNW_BUDGET_SECONDS: budget });
  const exchange = discord.command('file', { upload: discord.upload((response) => response.write('1'), 1) });
  if (cause === 'Cancel') discord.click(await until(() => exchange.progress), 'Cancel');
  if (cause === 'SIGTERM') await until(() => exchange.acknowledgedAt).then(() => bot.stop());
  const { text } = await exchange.answer;
  expect(text).toContain(told);
  expect(text).not.toContain('Finished parts');
});

test('addresses are judged by their whole origin, without any fetch', () => {
  expect(isTrustedAddress('https://cdn.discordapp.com/attachments/1/2/a.txt?ex=1', undefined)).toBe(true);
  const lookalikes = [
    'http://cdn.discordapp.com/a',
    'https://cdn.discordapp.com.example/a',
    'https://cdn.discordapp.com@a.example/',
    'words.txt',
  ];
  expect(lookalikes.filter((url) => isTrustedAddress(url, undefined))).toEqual([]);
});
