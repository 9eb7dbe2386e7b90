import { afterEach, describe, expect, test } from 'vitest';
import { wordField } from '../../src/framework/buttons.js';
import { KINDS } from '../../src/puzzles/puzzle.js';
import { isNormal, upTo } from '../support/definition.js';
import { APPLICATION_ID } from '../support/discord/gateway.js';
import { member } from '../support/discord/stand-in.js';
import { cleanUp } from '../support/processes.js';
import { bruteForce, readPuzzle, wrongAnswers } from '../support/puzzles.js';
import { hasRedis } from '../support/redis.js';
import { STORES, World } from '../support/world.js';

afterEach(cleanUp);

const NOON = { clock: '2027-03-10T12:00:00Z' };
const as = (number) => ({ user: member(number) });
const solve = (message) => bruteForce(readPuzzle(message.text))[0];
const pointsOf = (board, number) =>
  [...board.text.matchAll(new RegExp(`<@${member(number)}> (\\d+) point`, 'g'))].map((match) => Number(match[1]));

function expectNoLeak(message, answer) {
  const visible = JSON.stringify([message.text, message.buttons, message.files.map(({ name, alt }) => [name, alt])]);
  for (const spelling of [answer, [...answer].join(' ')]) expect(visible).not.toContain(spelling);
  expect(message.buttons.flatMap((button) => button.custom_id.split(/[:,]/))).not.toContain(wordField.write(answer));
}

test('practice puzzles of each kind outlive kill -9, and are answered in private', async () => {
  const world = await World.start();
  const { discord } = world;
  const messages = [];
  for (const kind of KINDS) messages.push(await discord.ask('puzzle', { kind, level: 'hard' }));
  await world.restartBot();

  for (const message of messages) {
    const puzzle = readPuzzle(message.text);
    const right = bruteForce(puzzle);
    const replies = [await discord.press(message, 'Hint'), await discord.press(message, 'Solution')];
    expect(right).toContain(replies[1].text.match(/\|\|`([01]+)`\|\|/)[1]);
    if (puzzle.kind === 'spot') {
      for (const [i, word] of puzzle.words.entries()) {
        replies.push(await discord.press(message, 'ABCDE'[i]));
        expect(replies.at(-1).text).toMatch(right.includes(word) ? /Right![\s\S]*substring/ : /Not yet/);
      }
    } else {
      expectNoLeak(message, right[0]);
      const letters = right.at(-1).replaceAll('1', 'A ').replaceAll('0', 'b');
      replies.push(await discord.type(message, 'Answer', `||${letters}||`, as(1)));
      expect(replies.at(-1).text).toContain('Right!');
      expect((await discord.type(message, 'Answer', '101')).text).toContain('Write the whole word');
    }
    expect(replies.filter((reply) => !reply.ephemeral)).toEqual([]);
    expect(readPuzzle((await discord.press(message, 'Another')).text).kind).toBe(puzzle.kind);
  }
  const repair = messages.at(-1);
  expect((await discord.type(repair, 'Answer', readPuzzle(repair.text).word)).text).toMatch(
    /Not yet[\s\S]*prefix {5}[01]+[\s\S]*substring/,
  );
  expect(world.faults).toEqual([]);
});

describe.each(STORES)('on the %s store', (store) => {
  test('fifty answers at once score once from one member, and fifty times from fifty', async () => {
    const world = await World.start(store, {}, NOON);
    const { discord } = world;
    const daily = await discord.ask('daily');
    const answer = solve(daily);
    const modal = await discord.press(daily, 'Answer');
    const scored = async (who) => {
      const replies = await Promise.all(upTo(50).map((i) => discord.submit(daily, modal, answer, as(who(i))).answer));
      return replies.filter((reply) => reply.text.includes('You earn 4 points')).length;
    };
    expect(await scored(() => 0)).toBe(1);
    expect(await scored((i) => i)).toBe(50);

    await world.restartBot({}, NOON);
    const board = await discord.ask('leaderboard', {}, as(50));
    expect([pointsOf(board, 0), pointsOf(board, 50), pointsOf(board, 49)]).toEqual([[4, 4], [4, 4], []]);
    expect((await discord.ask('daily', {}, as(7))).text).toBe(daily.text);
    expect((await discord.ask('leaderboard', {}, { guild: '77' })).text).toContain('Nobody has scored');
    expectNoLeak(daily, answer);
    expect(world.faults).toEqual([]);
  });

  test('a game between members outlives kill -9, and only the player to move can move', async () => {
    const world = await World.start(store);
    const { discord } = world;
    const board = await discord.ask('game', { n: 3, opponent: { id: member(1) } });
    expect((await discord.press(board, '1 in 1', as(1))).text).toContain('not your turn');
    expect((await discord.press(board, '1 in 1', as(2))).text).toContain('not in this game');
    await Promise.all(['1 in 3', '1 in 3'].map((label) => discord.press(board, label)));
    expect(board.text).toContain(' _  _  1\n');
    await world.restartBot();
    await discord.press(board, '0 in 1', as(1));
    await discord.press(board, '1 in 2');
    expect(board.text).toContain(`**Winner: <@${member(1)}>.** \`011\` is not prefix normal.\nThe substring`);
    expect(board.buttons).toEqual([]);
    expect(world.faults).toEqual([]);
  });

  test("forget deletes the caller's records in every server, after confirming, and no one else's", async () => {
    const { discord } = await World.start(store, {}, NOON);
    const places = [{}, { guild: '77' }];
    for (const place of places) {
      const daily = await discord.ask('daily', {}, place);
      for (const who of [0, 1]) await discord.type(daily, 'Answer', solve(daily), { ...place, ...as(who) });
    }
    const game = await discord.ask('game', { n: 4 });
    await discord.press(await discord.ask('forget'), 'Keep them');
    expect(pointsOf(await discord.ask('leaderboard'), 0)).toEqual([4, 4]);
    expect((await discord.press(await discord.ask('forget'), 'Delete my records')).text).toContain(
      '2 servers, and 1 game',
    );
    for (const place of places) {
      const board = await discord.ask('leaderboard', {}, place);
      expect([pointsOf(board, 0), pointsOf(board, 1)]).toEqual([[], [4, 4]]);
    }
    expect((await discord.press(game, '1 in 1')).text).toContain('no longer stored');

    const question = await discord.ask('admin reset', {}, { manager: true });
    expect((await discord.press(question, 'Reset the scores')).text).toContain('Manage Server');
    await discord.press(question, 'Reset the scores', { manager: true });
    expect(pointsOf(await discord.ask('leaderboard'), 1)).toEqual([]);
    expect(pointsOf(await discord.ask('leaderboard', {}, places[1]), 1)).toEqual([4, 4]);
  });
});

test('tries are limited, slips and repeats are free, and the share line spoils nothing', async () => {
  const { discord } = await World.start(undefined, {}, NOON);
  const daily = await discord.ask('daily');
  expect(daily.text).toContain(`<t:${Date.parse('2027-03-11T00:00:00Z') / 1000}:R>`);
  const wrong = wrongAnswers(readPuzzle(daily.text));
  const send = async (answer, who) => (await discord.type(daily, 'Answer', answer, as(who))).text;
  expect(await send('10', 0)).toContain('Write the whole word');
  expect(await send(wrong[0], 0)).toContain('2 tries left');
  expect(await send(wrong[0], 0)).toContain('2 tries left');
  expect((await discord.press(daily, 'Hint (−1 point)')).ephemeral).toBe(true);
  expect(await send(solve(daily), 0)).toMatch(
    /You earn 2 points[\s\S]*```\npnw daily 2027-03-10 ❌✅💡 2\/3, streak 1\n```/,
  );

  for (const answer of wrong.slice(0, 2)) await send(answer, 1);
  expect(await send(wrong[2], 1)).toMatch(/no tries left\. The solution: \|\|[\s\S]*❌❌❌ X\/3/);
  expect(await send(solve(daily), 1)).toContain('no tries left');
  expect(pointsOf(await discord.ask('leaderboard'), 1)).toEqual([]);
  expect((await discord.ask('daily', {}, { guild: undefined })).text).toContain('belongs to a server');
  const tomorrow = daily.button('Hint (−1 point)').custom_id.replace(/\d+$/, (day) => Number(day) + 1);
  expect((await discord.clickId(daily, tomorrow).answer).text).toContain('no puzzle for 2027-03-11');
});

test.each(['Pacific/Kiritimati', 'America/Adak'])(
  'in %s, an answer just after UTC midnight is judged against its own puzzle',
  async (TZ) => {
    const { discord, bot } = await World.start(undefined, { TZ }, { clock: '2027-03-31T23:58:00Z' });
    const march = await discord.ask('daily');
    const modal = await discord.press(march, 'Answer');
    await bot.setClock('2027-04-01T00:00:05Z');
    const april = await discord.ask('daily');
    expect([march, april].map(({ text }) => text.match(/\d{4}-\d\d-\d\d/)[0])).toEqual(['2027-03-31', '2027-04-01']);
    await discord.type(april, 'Answer', solve(april));
    expect((await discord.submit(march, modal, solve(march)).answer).text).toMatch(/You earn 4[\s\S]*2027-03-31/);
    const board = await discord.ask('leaderboard');
    expect(pointsOf(board, 0)).toEqual([4, 8]);
    expect(board.text).toContain('streak 2');

    await bot.setClock('2027-04-01T00:10:01Z');
    expect((await discord.type(march, 'Answer', solve(march), as(1))).text).toMatch(/Right![\s\S]*has closed/);
    expect(pointsOf(await discord.ask('leaderboard'), 1)).toEqual([]);
  },
);

test('the daily puzzle depends on the stored secret', async () => {
  const saturday = { clock: '2027-03-13T12:00:00Z' };
  const puzzles = [];
  for (const _ of [1, 2]) puzzles.push((await (await World.start('embedded', {}, saturday)).discord.ask('daily')).text);
  expect(puzzles[0]).not.toBe(puzzles[1]);
});

test.skipIf(!hasRedis).each(['killed', 'frozen'])(
  'with the store %s, a solver is told, and can send it again',
  async (fault) => {
    const { discord, redis, bot } = await World.start('redis', {}, NOON);
    const daily = await discord.ask('daily');
    await (fault === 'killed' ? redis.kill() : redis.freeze());
    const notice = await discord.type(daily, 'Answer', solve(daily));
    expect([notice.ephemeral, notice.text]).toEqual([true, expect.stringContaining('was not saved')]);
    expect(notice.text).toContain(solve(daily));
    await (fault === 'killed' ? redis.start() : redis.thaw());
    await bot.waitFor('Redis is back');
    expect((await discord.type(notice, 'Answer', solve(daily))).text).toContain('You earn 4 points');
  },
);

test('the bot wins from either side where perfect play does', async () => {
  const world = await World.start();
  const { discord } = world;
  for (const [values, normal] of [
    [{ n: 6, side: 'second' }, true],
    [{ n: 12, opponent: { id: APPLICATION_ID, bot: true } }, false],
  ]) {
    const board = await discord.ask('game', values);
    while (board.buttons.length > 0) await discord.press(board, board.buttons[0].label);
    expect(isNormal(board.text.match(/Winner: the bot\.\*\* `([01]+)`/)[1])).toBe(normal);
  }
  expect((await discord.press(await discord.ask('game', { n: 5 }), 'Resign')).text).toContain('Winner: the bot');
  expect((await discord.ask('game', { n: 5, opponent: { id: member(0) } })).text).toContain('cannot play yourself');
  expect((await discord.ask('game', { n: 5, opponent: { id: member(9), bot: true } })).text).toContain('Other bots');
  expect(world.faults).toEqual([]);
});
