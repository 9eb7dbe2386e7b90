import { afterEach, expect, test } from 'vitest';
import { splitByPrefix } from '../../src/engine/counting.js';
import { prefixNormalForm } from '../../src/engine/index.js';
import { figure } from '../../src/text/format.js';
import { member } from '../support/discord/stand-in.js';
import { cleanUp, until } from '../support/processes.js';
import { TOTALS } from '../support/reference.js';
import { World } from '../support/world.js';

afterEach(cleanUp);

const HUGE_CLASS = `1110${'10'.repeat(30)}`;
const ROOMY = { PNW_BUDGET_SECONDS: '840', PNW_THREADS: '2' };

test('long work shows progress, leaves quick requests alone, and only its caller can cancel it', async () => {
  const world = await World.start(undefined, ROOMY);
  const { discord } = world;
  const counting = discord.command('count', { n: 56 });
  const progress = await until(() => counting.progress);
  expect(progress.content).toMatch(/Working… \d+% of the parts done/);
  expect((await discord.ask('test', { word: '10011' })).text).toContain('**No.**');
  expect((await discord.press(progress, 'Cancel', { user: member(1) })).text).toContain('Only the member who asked');

  const cancelId = progress.button('Cancel').custom_id;
  discord.click(progress, 'Cancel');
  const notice = await counting.answer;
  expect([notice.ephemeral, notice.text]).toEqual([true, expect.stringContaining('Cancelled.')]);
  expect(notice.text).toContain('Finished parts are kept');
  await until(() => progress.deleted);
  expect(await world.bot.metric('pnw_queue_depth')).toBe(0);
  expect((await discord.clickId(progress, cancelId).answer).text).toContain('no longer running');
  expect(world.faults).toEqual([]);
});

test('asking again goes on from the finished parts, after a restart too', async () => {
  const world = await World.start(undefined, { ...ROOMY, PNW_THREADS: '1' });
  const parts = splitByPrefix(46).length;
  const longTasks = () => world.bot.metric('pnw_engine_tasks_total{lane="long"}');
  const counting = world.discord.command('count', { n: 46 });
  await until(async () => (await longTasks()) > 8);
  expect(await world.bot.stop()).toBe(0);
  // A fast machine may have finished within the time that a stop allows.
  expect((await counting.answer).text).toMatch(/I am restarting|prefix normal words/);

  await world.startBot(ROOMY);
  expect((await world.discord.ask('count', { n: 46 })).text).toContain(figure(TOTALS.get(46)));
  expect(await longTasks()).toBeLessThan(parts - 5);
});

test('one caller cancelling does not stop another who asked the same', async () => {
  const { discord, bot } = await World.start(undefined, ROOMY);
  const [mine, theirs] = [0, 1].map((i) => discord.command('count', { n: 56 }, { user: member(i) }));
  discord.click(await until(() => mine.progress), 'Cancel');
  await mine.answer;
  const tasks = await bot.metric('pnw_engine_tasks_total');
  await until(async () => (await bot.metric('pnw_engine_tasks_total')) > tasks);
  expect(theirs.answeredAt).toBeUndefined();
});

test('hopeless work is refused before it starts, with what would fit', async () => {
  const world = await World.start(undefined, { PNW_THREADS: '2' });
  for (const request of [
    ['count', { n: 64 }],
    ['count', { n: 64, d: 32 }],
    ['rank', { word: '1^32 0^32' }],
    ['at', { n: 64, d: 32, index: '9007199254740993' }],
  ]) {
    const reply = await world.discord.ask(...request);
    expect([reply.ephemeral, reply.text]).toEqual([true, expect.stringMatching(/would take about .* would fit/)]);
  }
  expect(await world.bot.metric('pnw_engine_tasks_total{lane="long"}')).toBe(0);
});

test('when the budget ends, a class shows what was found and says that it is a part', async () => {
  const world = await World.start(undefined, { PNW_BUDGET_SECONDS: '4' });
  const atLeast = (reply) => Number(reply.text.match(/At least ([\d,]+) words/)[1].replaceAll(',', ''));
  const first = await world.discord.ask('class', { word: HUGE_CLASS });
  expect(first.text).toContain('only a part');
  expect(new Set(first.words).size).toBe(1000);
  expect(new Set(first.words.map((word) => prefixNormalForm(word)))).toEqual(new Set([HUGE_CLASS]));
  expect(atLeast(await world.discord.ask('class', { word: HUGE_CLASS }))).toBeGreaterThan(atLeast(first));
  const pageOne = first.words;
  await world.discord.press(first, 'Next');
  expect((await world.discord.press(first, 'Previous')).words).toEqual(pageOne);
  expect((await world.discord.ask('class', { word: HUGE_CLASS, page: '99999999' })).text).toContain('The time ran out');
  expect(world.faults).toEqual([]);
});

test('a slow jump shows its progress in private, and cancelling leaves the page as it was', async () => {
  const world = await World.start(undefined, ROOMY);
  const { discord } = world;
  const message = await discord.ask('list', { n: 56, d: 28 });
  const jump = discord.submit(message, await discord.press(message, 'Go to…'), '50000000000');
  const progress = await until(() => jump.progress);
  expect(progress.ephemeral).toBe(true);
  discord.click(progress, 'Cancel');
  expect((await jump.answer).text).toContain('Cancelled');
  expect((await discord.press(message, 'Next')).text).toContain('Page 2:');
  expect(world.faults).toEqual([]);
});

test('limits on long jobs and on rate refuse with a time to try again', async () => {
  const { discord, bot } = await World.start(undefined, {
    ...ROOMY,
    PNW_MEMBER_JOBS: '1',
    PNW_MAX_JOBS: '2',
    PNW_RATE_LIMIT: '3',
  });
  for (const i of [0, 1]) discord.command('count', { n: 55 + i }, { user: member(i) });
  await until(async () => (await bot.metric('pnw_long_jobs')) === 2);
  expect((await discord.ask('count', { n: 54 })).text).toMatch(/already have 1 long job.*try again in \d+ minutes/);
  expect((await discord.ask('count', { n: 54 }, { user: member(2) })).text).toMatch(/busy.*Try again in/);
  const large = { upload: discord.upload(Buffer.alloc(100_000, '1\n')) };
  expect((await discord.ask('file', large, { user: member(4) })).text).toContain('busy');
  expect(discord.calls.filter((call) => call.includes('/attachments/'))).toEqual([]);
  expect((await discord.ask('test', { word: '0 1^999999' }, { user: member(4) })).text).toContain('busy');
  const quick = await Promise.all([1, 2, 3, 4].map(() => discord.ask('count', { n: 5, d: 2 }, { user: member(3) })));
  expect(quick.map((reply) => reply.ephemeral)).toEqual([false, false, false, true]);
  expect(quick[3].text).toMatch(/3 requests a minute\. Try again in \d+ seconds/);
});
