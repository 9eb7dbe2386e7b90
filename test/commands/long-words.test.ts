import { expect, test } from 'vitest';
import { prefixNormalForm } from '../../src/engine/index.js';
import { anyWord } from '../../src/engine/listing/random.js';
import { seededRandom } from '../../src/engine/listing/seeded-random.js';
import { InProcessBot } from '../support/class-requests.js';
import * as plain from '../support/definition.js';

/** Long enough for three parts. */
const word = anyWord(260_000, undefined, seededRandom('long words'));
const forms = [prefixNormalForm(word), prefixNormalForm(word, 0)];
const formsOf = ({ data }) => [data.formForOnes, data.formForZeros];

/** With so few steps a task, any word needs what only the hardest do: parts, and several tasks for each. */
function botWithFewSteps(onTask = () => {}) {
  const bot = new InProcessBot(60);
  bot.beforeTask = (task) => {
    task.args[task.args.length - 1] = 300_000;
    onTask(task);
  };
  return bot;
}

test('a common word takes one task a form', async () => {
  const bot = new InProcessBot(60);
  expect(formsOf(await bot.ask('pnf', { word })).join() === forms.join()).toBe(true);
  expect(bot.tasks.map(({ lane }) => lane)).toEqual(['medium', 'medium']);
});

test.each([
  ['pnf', {}],
  ['test', {}],
  ['match', { ones: 1, zeros: 1 }],
])('%s of a long word needs a place among the long jobs', async (name, options) => {
  const claimLong = () => {
    throw new Error('busy');
  };
  const bot = new InProcessBot(60, { claimLong });
  await expect(bot.ask(name, { word, ...options })).rejects.toThrow('busy');
  await expect(bot.ask(name, { word: word.slice(0, 20_000), ...options })).resolves.toBeDefined();
});

test('a form that outlasts its tasks is joined from parts, and goes on after a cancel', async () => {
  const whole = botWithFewSteps();
  expect(formsOf(await whole.ask('pnf', { word })).join() === forms.join()).toBe(true);
  expect(whole.ran('part').length).toBeGreaterThan(12);

  let parts = 0;
  const bot = botWithFewSteps(
    ({ lane }) => lane === 'part' && ++parts === 6 && bot.controller.abort(new Error('stop')),
  );
  await expect(bot.ask('pnf', { word })).rejects.toThrow('stop');
  bot.tasks = [];
  expect(formsOf(await bot.ask('pnf', { word })).join() === forms.join()).toBe(true);
  expect(bot.ran('part').length).toBeLessThan(whole.ran('part').length);
});

test('match answers a long word early, and never works out its forms', async () => {
  const bot = new InProcessBot(60);
  const reply = await bot.ask('match', { word: '110100'.repeat(100_000), ones: 1, zeros: 2 });
  expect(reply.data).toMatchObject({ found: true, start: 3, range: { fewest: 1, most: 2 } });
  expect(bot.tasks.map(({ name }) => name)).toEqual(['words.match']);
  expect(bot.early.map(({ text, picture }) => [text, picture])).toEqual([[reply.text, undefined]]);
});

test('match agrees with a look at each substring, also for lengths that the word lacks', async () => {
  const bot = new InProcessBot(60);
  for (const ones of plain.upTo(5, 0)) {
    for (const zeros of plain.upTo(5, 0)) {
      const counts = ones + zeros > 7 ? [] : plain.substrings('0110100', ones + zeros).map((part) => plain.ones(part));
      expect((await bot.ask('match', { word: '0110100', ones, zeros })).data).toMatchObject({
        start: counts.indexOf(ones) + 1 || null,
        range: counts.length === 0 ? null : { fewest: Math.min(...counts), most: Math.max(...counts) },
      });
    }
  }
  expect(bot.early).toEqual([]);
});
