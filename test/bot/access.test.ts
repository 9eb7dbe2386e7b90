import { afterAll, beforeAll, expect, test } from 'vitest';
import { catalog } from '../../commands/index.js';
import { writeCustomId } from '../../src/discord/custom-ids.js';
import { loadCommands } from '../../src/framework/command.js';
import { member } from '../support/discord/stand-in.js';
import { cleanUp, pnw } from '../support/processes.js';
import { World } from '../support/world.js';

/** The server has given /pnw-class to this member, who lacks Manage Messages, and has denied it to the moderator. */
const TEACHER = { user: member(1) };
const MODERATOR = { user: member(2), teacher: true };
const MEMBER = { user: member(3) };
const actions = (await loadCommands(catalog)).flatMap(([, command]) => command.actions ?? []);
let world;
let discord;
let card;
let guarded;

const stored = async () => (await pnw('export -', { folder: world.folder })).out;

beforeAll(async () => {
  world = await World.start('embedded', { PNW_RATE_LIMIT: '1000' });
  ({ discord } = world);
  card = await discord.ask('class assign', { title: 'Week 1', topic: 'form' }, TEACHER);
  await discord.press(card, 'Start', { user: member(4), name: 'Ada' });
  const id = card.button('Start').custom_id.split(':').at(-1);
  guarded = [
    `class-results.show:${id}`,
    `class-close.reopen:${id}`,
    `class-close.ask:${id}`,
    `class-close.decide:yes:${id}`,
    'admin-reset.decide:yes',
    `admin-remove.decide:yes:${member(4)}`,
  ];
});
afterAll(cleanUp);

test('every action of /pnw-class and /pnw-admin is guarded, and is pressed below', () => {
  const namesOf = (some) => some.map(({ kind }) => kind.name).sort();
  const pressed = guarded.map((target) => target.split(':')[0]).sort();
  expect(namesOf(actions.filter(({ access }) => access !== 'anyone'))).toEqual(pressed);
  expect(namesOf(actions.filter(({ kind }) => /^(class|admin)-/.test(kind.name)))).toEqual(pressed);
});

test('no one else gets a guarded action, on a public message or on a private one of their own', async () => {
  const before = await stored();
  for (const who of [MEMBER, MODERATOR]) {
    for (const message of [card, await discord.ask('help', { hidden: true }, who)]) {
      for (const target of guarded) {
        const reply = await discord.clickId(message, writeCustomId(who.user, target), who).answer;
        expect([reply.ephemeral, reply.text], target).toEqual([
          true,
          expect.stringMatching(/is for teachers|Manage Server/),
        ]);
      }
    }
  }
  expect(await stored()).toBe(before);
});

test('a menu takes no value that it did not offer, whatever the action', async () => {
  const [before, help] = [await stored(), await discord.ask('help', {}, MEMBER)];
  const { text } = help;
  for (const value of [...guarded, 'forget.decide:yes', 'help.group:other', ...actions.map(({ kind }) => kind.name)]) {
    const reply = await discord.pickValue(help, value, MEMBER);
    expect([reply.ephemeral, reply.text], value).toEqual([true, expect.stringContaining('does not offer that')]);
  }
  expect([help.text, await stored()]).toEqual([text, before]);
});

test('no button overwrites a public message that does not hold it, whomever its id calls the owner', async () => {
  const game = await discord.ask('game', { n: 4 }, MEMBER);
  const { text } = card;
  for (const id of [writeCustomId(MEMBER.user, 'help.start'), game.button('Resign').custom_id])
    expect((await discord.clickId(card, id, MEMBER).answer).ephemeral).toBe(true);
  expect(card.text).toBe(text);
});

test("a server's own teacher uses every teacher's button and menu, in private", async () => {
  await discord.ask('class assign', { title: 'Week 2', topic: 'form' }, TEACHER);
  const results = await discord.ask('class results', {}, TEACHER);
  await discord.pick(results, 'Week 1', TEACHER);
  expect((await discord.press(results, 'Refresh', TEACHER)).text).toContain('Ada');
  const close = () => discord.ask('class close', { assignment: 'Week 2' }, TEACHER);
  expect((await discord.press(await close(), 'Reopen', TEACHER)).text).toContain('Open again');
  const closed = await close();
  for (const label of ['Delete…', 'Delete it']) await discord.press(closed, label, TEACHER);
  expect([results.ephemeral, closed.ephemeral, closed.text]).toEqual([
    true,
    true,
    expect.stringContaining('is deleted'),
  ]);
  expect(world.faults).toEqual([]);
});
