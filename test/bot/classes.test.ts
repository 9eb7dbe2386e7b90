import { afterAll, beforeAll, expect, test } from 'vitest';
import { cleanUp, holdLongWork, until } from '../support/processes.js';
import { World } from '../support/world.js';

let world;
beforeAll(async () => {
  world = await World.start(undefined, { PNW_THREADS: '2' });
});
afterAll(cleanUp);

const power = (k) => `1110(10)^${k}`;
const labelsOf = (message) => message.buttons.map(({ label }) => label);

test('the first page of a huge class comes before any long work, and the estimate then takes its place', async () => {
  const release = holdLongWork(world.folder);
  const message = await world.discord.ask('class', { word: power(30) });
  const { words } = message;
  expect([words.length, message.text]).toEqual([1000, expect.stringContaining('not known yet')]);
  release();
  await until(() => !labelsOf(message).includes('Cancel'));
  expect(message.text).toMatch(/About 5\d\d billion words[\s\S]*That is an estimate/);
  expect([message.words, message.files.length]).toEqual([words, 1]);
  expect(world.faults).toEqual([]);
});

test('a member who turns the page during the count stays on that page', async () => {
  const { discord, bot } = world;
  const answered = () => bot.metric('pnw_request_seconds_count{command="class",outcome="answered"}').catch(() => 0);
  const longTasks = () => bot.metric('pnw_engine_tasks_total{lane="long"}');
  const [before, started] = [await answered(), await longTasks()];
  const release = holdLongWork(world.folder);
  const message = await discord.ask('class', { word: power(14) });
  await until(async () => (await longTasks()) > started);
  await discord.press(message, 'Next');
  release();
  await until(async () => (await answered()) === before + 1);
  expect(message.text).toContain('Page 2:');
  expect((await discord.press(message, 'Next')).text).toMatch(/135,064 words[\s\S]*Page 3 of 136/);
  expect(world.faults).toEqual([]);
});
