import { afterEach, expect, test } from 'vitest';
import { catalog } from '../../commands/index.js';
import { ButtonKind } from '../../src/framework/buttons.js';
import { onPress } from '../../src/framework/command.js';
import { closeServices } from '../../src/queries/services.js';
import { Prompt } from '../../src/terminal/prompt.js';
import { integerField } from '../../src/text/fields.js';
import { cleanUp, onCleanup } from '../support/processes.js';
import { bruteForce } from '../support/puzzles.js';
import { terminalServices, typed } from './session.js';

afterEach(cleanUp);

test('without a token, start answers three examples, says how to get one, and takes lines until input ends', async () => {
  const input = [
    '/pnw list n:16',
    'next',
    'Go to… 5',
    'go to',
    '3',
    'nonsense',
    '/pnw test 1*0',
    'last',
    'count 5 2',
  ].join('\n');
  const { code, out, err } = await typed('start', { input });
  expect(code).toBe(0);
  expect(out).toMatch(/10011 is not prefix normal[\s\S]*12 prefix normal words[\s\S]*11101010110[\s\S]*DISCORD_TOKEN/);
  expect(out.match(/Page \d of 8/g)).toEqual([1, 2, 5, 3, 8].map((page) => `Page ${page} of 8`));
  expect(out).toContain('There are 4 prefix normal words');
  expect(err).toMatch(/Page number\. Type it after[\s\S]*neither a command nor a button[\s\S]*`\*` at position 2/);
});

function openPrompt(commands = catalog) {
  const services = terminalServices();
  onCleanup(() => closeServices(services));
  const prompt = new Prompt(services, commands);
  return (line) => prompt.answer(line);
}

test('a command that needs buttons opens the prompt', async () => {
  expect(await typed('puzzle repair', { input: 'hint\n' })).toMatchObject({
    code: 0,
    out: expect.stringMatching(/\[Hint\][\s\S]*Hint\./),
  });
});

test('a puzzle and a game can be played through, with bare answers too', async () => {
  const say = openPrompt();
  const [, word, marks] = (await say('puzzle repair medium')).match(/^ {4}([01]+)\n {4}([x.]+)$/m);
  const locked = [...marks.matchAll(/x/g)].map(({ index }) => index);
  expect(await say('hint')).toMatch(/It takes 2 flips/);
  expect(await say(`answer ${word}`)).toMatch(/Not yet[\s\S]*substring/);
  await expect(say('hnit')).rejects.toThrow('Did you mean `hint`?');
  expect(await say([...bruteForce({ kind: 'repair', word, locked })[0]].join(' '))).toMatch(/Right!/);

  const NEXT = /\[([01] in \d)\]|Winner: ([a-z ]+)/;
  let [, move, winner] = (await say('/pnw game 7')).match(NEXT);
  while (move) [, move, winner] = (await say(move)).match(NEXT);
  expect(winner).toBe('the bot');
});

test('`hidden` is the kind of puzzle where no other is named, and else the flag', async () => {
  const say = openPrompt();
  expect(await say('puzzle hidden easy')).toContain('[Guess]');
  for (const line of ['puzzle repair hidden', 'puzzle hidden repair']) expect(await say(line)).toContain('flipping');
});

test('a menu is picked from by label, by a part of one, or by number', async () => {
  const pick = new ButtonKind('menu.pick', { i: integerField(0, 9) }, 'in-place');
  const choices = ['Normal forms', 'Normal words', 'Counting'].map((label, i) => pick.button(label, { i }));
  const command = {
    options: {},
    run: async () => ({ text: 'Lessons', menu: { placeholder: 'Choose', choices } }),
    actions: [onPress(pick, 'anyone', async ({ i }) => ({ text: `Picked ${i}` }))],
  };
  const say = openPrompt({ menu: async () => ({ default: command }) });
  expect(await say('menu')).toContain('  1. Normal forms\n  2. Normal words\n');
  expect([await say('normal WORDS'), await say('form'), await say('3')]).toEqual([1, 0, 2].map((i) => `Picked ${i}\n`));
  await expect(say('normal')).rejects.toThrow('may be `Normal forms` or `Normal words`');
  await expect(say('4')).rejects.toThrow('neither a command nor a button');
});
