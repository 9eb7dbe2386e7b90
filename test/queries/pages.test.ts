import { expect, test } from 'vitest';
import { readPage, STRETCH } from '../../src/queries/pages.js';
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
