import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, test } from 'vitest';
import { listWords } from '../../src/engine/index.js';
import { cleanUp, pnw, scratchFolder, spawnPnw, until } from '../support/processes.js';

afterEach(cleanUp);

const lines = (words) => `${[...words].join('\n')}\n`;

test.each([
  ['test 10011', 1, 'false\n'],
  ['test 1^3 0^2', 0, 'true\n'],
  ['test word:1 1 0 1 hidden:true', 0, 'true\n'],
  ['pnf 11100110110', 0, '11101010110\n'],
  ...['list n:8 d:3', 'list 8 3', 'list --n 8 --d=3', 'list d:3 8', 'list n: 8 d: 3'].map((line) => [
    line,
    0,
    lines(listWords(8, { d: 3 })),
  ]),
  ['list 16 colex', 0, lines(listWords(16, { order: 'colex' }))],
  ['list 16 page:8', 0, lines([...listWords(16)].slice(7000))],
  ['class 01011', 0, '11010\n01101\n10110\n01011\n'],
  ['class 010 11 1', 0, '11010\n01101\n10110\n01011\n'],
  ['count 20', 0, '87024\n'],
  ['count 42', 0, '101683368015\n'],
  ['rank 11100000', 0, '12\n'],
  ['at n:40 d:20 index:1,000,000,000', 0, '1111001100111001100111100001011001000010\n'],
  ['random 5 1', 0, '10000\n'],
  ['match 101 001 2 1', 0, 'true\n'],
  ['match 101001 2 0', 1, 'false\n'],
  ['gray 3 2', 0, '1  101\n2  110  swap 2 and 3\n'],
  ['--version', 0, `${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`],
])('piped, `pnw %s` exits with %i and prints the bare result', async (line, code, out) => {
  expect(await pnw(line)).toEqual({ code, out, err: '' });
});

test.each([
  ['test 10011', { word: '10011', normal: false, offence: { start: 4, length: 2, ones: 2 } }],
  ['pnf 10011', { word: '10011', formForOnes: '11001', formForZeros: '00111' }],
  ['list 3 2', { n: 3, d: 2, order: 'coollex', total: '2', page: '1', words: ['101', '110'] }],
  ['class 011', { word: '011', form: '110', total: '2', page: '1', words: ['110', '011'] }],
  ['count 3', { n: 3, d: null, count: '5', byWeight: ['1', '1', '2', '1'] }],
  ['rank 110', { word: '110', n: 3, d: 2, index: '2', indexInLength: '4' }],
  ['at 3 4', { n: 3, d: null, index: '4', word: '110' }],
  ['match 110 1 1', { word: '110', ones: 1, zeros: 1, found: true, start: 2, range: { fewest: 1, most: 2 } }],
  ['file -', { action: 'test', words: 2, normal: 1, results: [true, false] }],
])('`pnw %s --json`', async (line, data) => {
  expect(JSON.parse((await pnw(`${line} --json`, { input: '10\n01\n' })).out)).toEqual(data);
});

test.each([
  ['tset 1', 'no command `tset`'],
  ['list', '`n` is missing'],
  ['list 65', 'from 1 to 64, not `65`'],
  ['list 5 -1', 'not `-1`'],
  ['list 5 size:2', 'no option `size`'],
  ['list n:5 n:6', 'given twice'],
  ['count 5 2 9', 'did not expect `9`'],
  ['file missing.txt', 'there is no such file'],
  ['list 5 --png a.png', 'has no picture'],
  ['test 1 --png no/such/a.png', 'Cannot write'],
  ['daily', 'belongs to a Discord server'],
  ['bot', 'needs DISCORD_TOKEN'],
  ['worker', 'needs REDIS_URL'],
])('`pnw %s` exits with 2: %s', async (line, cause) => {
  expect(await pnw(line)).toEqual({ code: 2, out: '', err: expect.stringContaining(cause) });
});

test('files, standard input, pictures, help and .env', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'my words.txt'), Buffer.from('\ufeffWords\r\n100\r\n011\r\n', 'utf16le'));
  expect(await pnw(['file', 'my words.txt', 'pnf'], { folder })).toEqual({
    code: 0,
    out: '100\n110\n',
    err: 'Skipped line 1 as a heading: `Words`.\n',
  });
  expect((await pnw(['file', 'my words.txt', '--join', 'action:pnf'], { folder })).out).toBe('110001\n');
  expect((await pnw('pnf -', { input: '\ufeff100\r\n11\r\n' })).out).toBe('11001\n');
  expect((await pnw('pnf 10011 --png a.png', { folder })).out).toBe('11001\n');
  expect(readFileSync(join(folder, 'a.png')).subarray(1, 4).toString()).toBe('PNG');
  expect((await pnw('list --help')).out).toContain('Usage: pnw list n [d] [order] [page]');
  writeFileSync(join(folder, '.env'), 'PNW_THREADS=0\n');
  expect((await pnw('test 1', { folder })).err).toBe('PNW_THREADS must be a whole number from 1 to 256.\n');
});

test('an unusable data folder costs only the cache, and is named once', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'data'), '');
  expect(await pnw('count 8', { folder })).toEqual({
    code: 0,
    out: '70\n',
    err: expect.stringMatching(/^pnw: Cannot write to the data folder[^\n]*\n$/),
  });
});

test.each(['list 64', 'class 1110(10)^30'])('a closed pipe ends `pnw %s` quietly', async (line) => {
  const { child, ended } = spawnPnw(line.split(' '));
  const errors = text(child.stderr);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect([await ended, await errors]).toEqual([0, '']);
});

test('Ctrl-C stops a long count, saying what is kept', async () => {
  const { child, ended, folder } = spawnPnw(['count', '60']);
  const errors = text(child.stderr);
  await until(() => existsSync(join(folder, 'data', 'cache.mdb')));
  await sleep(500);
  child.kill('SIGINT');
  expect([await ended, await errors]).toEqual([130, expect.stringMatching(/^Cancelled\. Finished parts are kept/)]);
});

test('Ctrl-C stops `pnw file -` while it waits for more input', async () => {
  const { child, ended } = spawnPnw(['file', '-']);
  const errors = text(child.stderr);
  // More than a pipe holds, so the write ends only once the command is reading.
  await new Promise((resolve) => child.stdin.write('10\n'.repeat(2 ** 20), resolve));
  child.kill('SIGINT');
  expect([await ended, await errors]).toEqual([130, 'Cancelled.\n']);
});

test('Ctrl-C stops a listing that waits for its reader', async () => {
  const { child } = spawnPnw(['list', '64']);
  await once(child.stdout, 'readable');
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  child.stdout.destroy();
});

test('a one-shot command loads no package that it does not use', async () => {
  const folder = scratchFolder();
  writeFileSync(
    join(folder, 'hook.mjs'),
    `export function load(url, context, next) { process._rawDebug(url); return next(url, context); }`,
  );
  const { err } = await pnw('test 10011', { folder, nodeFlags: ['--no-warnings', '--loader', './hook.mjs'] });
  expect(err).toContain('commands/test.js');
  expect(err.match(/node_modules\/.*/g)).toBeNull();
});

test.each(
  [
    ['test (1^1000000)^1000000', '', 'limit here is 1,000,000'],
    ['class 1^65', '', 'limit here is 64'],
    ['count 65', '', 'from 1 to 64'],
    ['game 13', '', 'from 1 to 12'],
    ['tree 64 32', '', 'too large to draw'],
    ['test -', '1'.repeat(1_000_001), 'limit here is 1,000,000'],
    ['test -', '1 '.repeat(4_000_000), 'limit here is 1,000,000'],
    ['test -', '('.repeat(8_000_000), 'brackets are open'],
    ['pnf -', '1'.repeat(20_000_000), 'limit is 8 MiB'],
    ['file -', '1\n'.repeat(4 * 2 ** 20 + 1), 'limit is 8 MiB'],
    ['file -', '1^1000000\n'.repeat(800_000), 'pass the limit'],
  ].map(([line, input, cause]) => ({ line, input, cause })),
)('under a 64 MiB heap, `pnw $line` refuses: $cause', async ({ line, input, cause }) => {
  expect(await pnw(line, { input, nodeFlags: ['--max-old-space-size=64'] })).toEqual({
    code: 2,
    out: '',
    err: expect.stringContaining(cause),
  });
});
