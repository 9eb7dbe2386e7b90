import { afterEach, expect, test } from 'vitest';
import { cleanUp, pnw, spawnPnw, until } from '../support/processes.js';
import { bruteForce } from '../support/puzzles.js';

afterEach(cleanUp);

test('without a token, start answers three examples, says how to get one, and takes lines until input ends', async () => {
  const input = ['/pnw list n:16', 'next', 'Go to… 5', 'go to', 'nonsense', '/pnw test 1*0', 'last', 'count 5 2'].join(
    '\n',
  );
  const { code, out, err } = await pnw('start', { input });
  expect(code).toBe(0);
  expect(out).toMatch(/10011 is not prefix normal[\s\S]*12 prefix normal words[\s\S]*11101010110[\s\S]*DISCORD_TOKEN/);
  expect(out.match(/Page \d of 8/g)).toEqual([1, 2, 5, 8].map((page) => `Page ${page} of 8`));
  expect(out).toContain('There are 4 prefix normal words');
  expect(err).toMatch(/Page number\. Type it after[\s\S]*neither a command nor a button[\s\S]*`\*` at position 2/);
});

test('a puzzle and a game can be played through', async () => {
  const { child, ended } = spawnPnw(['puzzle', 'repair', 'medium']);
  let out = '';
  child.stdout.on('data', (chunk) => {
    out += chunk;
  });
  const say = (line, awaited) => {
    out = '';
    child.stdin.write(`${line}\n`);
    return until(() => out.match(awaited));
  };
  const [, word] = await until(() => out.match(/^ {4}([01]+)$/m));
  await say('hint', /It takes 2 flips/);
  await say(`answer ${word}`, /Not yet[\s\S]*substring/);
  await say(`answer ${[...bruteForce({ kind: 'repair', word })[0]].join(' ')}`, /Right!/);

  const NEXT = /\[([01] in \d)\]|Winner: ([a-z ]+)/;
  let [, move, winner] = await say('/pnw game 7', NEXT);
  while (move) [, move, winner] = await say(move, NEXT);
  expect(winner).toBe('the bot');
  child.stdin.end();
  expect(await ended).toBe(0);
});
