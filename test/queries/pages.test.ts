import { expect, test } from 'vitest';
import { narrowPage, readPage, STRETCH } from '../../src/queries/pages.js';
import { upTo } from '../support/definition.js';

/** A listing of the numbers from 1 to `total`. */
function numbers(total) {
  const all = upTo(total).map(String);
  const stretch = async (from, backwards) => {
    const ordered = backwards ? all.toReversed() : all;
    return ordered.slice(from === undefined ? 0 : ordered.indexOf(from)).slice(0, STRETCH);
  };
  return { all, stretch, wordAt: async (offset) => all[Number(offset)] };
}

test.each([1000, 3000])('the last page of exactly %i words is full', async (total) => {
  const listing = numbers(total);
  const pages = BigInt(total / 1000);
  const last = { words: listing.all.slice(-1000), number: pages, size: 1000, hasPrevious: pages > 1n, hasNext: false };
  expect(await readPage(listing, { to: 'last' }, BigInt(total), 1000)).toEqual(last);
  for (const known of [BigInt(total), undefined]) {
    expect(await readPage(listing, { to: 'number', number: pages }, known, 1000)).toEqual(last);
    await expect(readPage(listing, { to: 'number', number: pages + 1n }, known, 1000)).rejects.toThrow('no page');
  }
});

test('a narrowed page has the number and the words that small pages have, counted from either end', async () => {
  const listing = numbers(3500);
  const last = await readPage(listing, { to: 'last' }, undefined, 1000);
  const before = await readPage(listing, { to: 'previous', number: -2n, anchor: last.words[0] }, undefined, 1000);
  const second = await readPage(listing, { to: 'number', number: 2n }, undefined, 1000);
  expect(narrowPage(last, 20)).toEqual(await readPage(listing, { to: 'last' }, undefined, 20));
  expect(narrowPage(before, 20)).toMatchObject({ number: -51n, words: listing.all.slice(-1020, -1000) });
  expect(narrowPage(second, 20)).toEqual(await readPage(listing, { to: 'number', number: 51n }, undefined, 20));
});
