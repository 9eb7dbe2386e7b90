import { expect, test } from 'vitest';
import { renderPicture } from '../../src/queries/pictures.js';

test('a small picture is drawn once, and long words that begin alike each get their own', async () => {
  const drawn = [];
  const run = async (_request, _lane, { args: [{ word }] }) => ({ value: Uint8Array.of(drawn.push(word)) });
  // The title keeps these stand-ins apart from real pictures that other tests leave in the cache.
  const render = (word) =>
    renderPicture({ services: { scheduler: { run } } }, { kind: 'test', title: 'stand-in', word });
  const long = ['0', '1'].map((last) => '1'.repeat(30_000) + last);
  for (const word of ['101', '101', ...long]) await render(word);
  expect(drawn.map((word) => [word.length, word.at(-1)])).toEqual([
    [3, '1'],
    [30_001, '0'],
    [30_001, '1'],
  ]);
});
