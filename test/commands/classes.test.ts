import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { listClasses } from '../../src/engine/classes/census.js';
import { toSvg } from '../../src/pictures/render.js';
import { figure } from '../../src/text/format.js';
import { InProcessBot } from '../support/class-requests.js';
import * as plain from '../support/definition.js';
import { layoutFaults } from '../support/pictures.js';
import { pnw } from '../support/processes.js';
import { LARGEST_CLASS, TOTALS } from '../support/reference.js';

const bot = new InProcessBot(60);
const ask = (n, page) => bot.ask('classes', { n: String(n), page: page && String(page) });
const tableOf = (n) => Array.from(listClasses(n), ({ form, size }) => `${form} ${size}\n`).join('');
const blockOf = ({ text }) => text.split('```')[1].slice(1, -1);

test("length 5 is the paper's table", async () => {
  const reply = await ask(5);
  expect(reply.text).toContain('The 32 words of length 5 fall into **14 classes**');
  expect(blockOf(reply).split('\n')).toEqual([
    '00000 1',
    '10000 5  01000 00100 00010 00001',
    '10001 1',
    '10010 2  01001',
    '10100 3  01010 00101',
    '10101 1',
    '11000 4  01100 00110 00011',
    '11001 2  10011',
    '11010 4  01101 10110 01011',
    '11011 1',
    '11100 3  01110 00111',
    '11101 2  10111',
    '11110 2  01111',
    '11111 1',
  ]);
  expect((await bot.press(reply, 'Largest class')).data.form).toBe('10000');
});

test.each(plain.upTo(12))('length %i shows every word in its class, within the width of a phone', async (n) => {
  const reply = await ask(n);
  const rows = (reply.files ? reply.files[0].content.trim() : blockOf(reply)).split(/\n(?! )/);
  const shown = rows
    .map((row) => row.split(/\s+/))
    .map(([form, size, ...others]) => [form, size, [form, ...others].sort()]);
  const expected = [...plain.classes(n)].map(([form, members]) => [form, String(members.length), members]);
  expect(shown).toEqual(expected.sort(([a], [b]) => (a < b ? -1 : 1)));
  expect(reply.data.classes.map(({ form, size, members }) => [form, size, members.toSorted()])).toEqual(expected);
  if (!reply.files) expect(blockOf(reply)).not.toMatch(/.{36}/);
  expect(layoutFaults(toSvg(reply.picture.drawing))).toEqual([]);
  expect(reply.text.length).toBeLessThanOrEqual(2000);
});

test('pages join to the whole table by Next and by number, and keep their picture', async () => {
  const pages = [await ask(15)];
  while (pages.length < 5) pages.push(await bot.press(pages.at(-1), 'Next'));
  expect(pages.map(({ files }) => files[0].content).join('')).toBe(tableOf(15));
  expect(pages[4].text).toContain('Page 5 of 5: classes 4,001–4,185');
  expect(pages[4].picture).toEqual(pages[0].picture);
  for (const page of plain.upTo(5)) expect((await ask(15, page)).files).toEqual(pages[page - 1].files);
  await expect(ask(15, 6)).rejects.toThrow('has 5 pages');

  const { bands } = pages[0].picture.drawing;
  expect(bands.map(({ label }) => label)).toEqual(['1', '2', '3–4', '5–8', '9–16', '17–32', '33–64', '65–80']);
  expect(['classes', 'words'].map((key) => bands.reduce((sum, band) => sum + band[key], 0))).toEqual([4185, 2 ** 15]);

  bot.tasks = [];
  await ask(15, 3);
  expect(bot.tasks.filter(({ name }) => name.startsWith('classes.'))).toEqual([]);
});

test('a length that is counted in parts gives the published figures', async () => {
  const { text, data, picture } = await ask(22, 100);
  expect(layoutFaults(toSvg(picture.drawing))).toEqual([]);
  expect(text).toContain(`**${figure(TOTALS.get(22))} classes**`);
  expect(data).toMatchObject({ total: String(TOTALS.get(22)), largest: { size: String(LARGEST_CLASS.get(22)) } });
});

test('a download that is packed in pieces holds the whole table', async () => {
  const [file] = (await bot.press(await ask(21), 'Download all')).files;
  expect(String(gunzipSync(file.content)) === tableOf(21)).toBe(true);
});

test('a pipe gets a form and a size on each line', async () => {
  const [whole, page] = await Promise.all([pnw('classes 3'), pnw('classes 13 2')]);
  expect(whole).toEqual({ code: 0, out: '000 1\n100 3\n101 1\n110 2\n111 1\n', err: '' });
  expect(page.out).toBe(tableOf(13).split('\n').slice(1000).join('\n'));
});
