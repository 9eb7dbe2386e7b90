import { InputError } from '../text/errors.js';
import { counted, figure } from '../text/format.js';

export const PAGE_SIZE = 1000;
/** A page, and a word on each side. */
export const STRETCH = PAGE_SIZE + 2;

/** Words in an order that can be entered at any word and walked either way. */
export interface Listing {
  /** Up to STRETCH words, starting with `from` or at the edge. */
  stretch(from: string | undefined, backwards: boolean): Promise<string[]>;
  /** Counts from 0; undefined past the end. */
  wordAt(offset: bigint): Promise<string | undefined>;
}

/** Which page is wanted. Pages count from 1, or from −1 at the end where the total is not known. */
export type Turn =
  | { to: 'first' | 'last' }
  | { to: 'number'; number: bigint }
  /** `anchor` is the nearest word of the page being left. */
  | { to: 'next' | 'previous'; number: bigint; anchor: string };

export interface Page {
  words: string[];
  number: bigint;
  /** The size of a full page. */
  size: number;
  hasPrevious: boolean;
  hasNext: boolean;
}

export function pageCount(total: bigint, size: number): bigint {
  return (total + BigInt(size) - 1n) / BigInt(size);
}

function noSuchPage(number: bigint, pages: bigint | undefined): InputError {
  const end = pages === undefined ? 'ends before that' : `has ${counted(pages, 'page')}`;
  return new InputError(`There is no page ${figure(number)}: this listing ${end}.`);
}

export async function readPage(listing: Listing, turn: Turn, total: bigint | undefined, size: number): Promise<Page> {
  const forwards = (words: string[], number: bigint): Page => ({
    words: words.slice(0, size),
    number,
    size,
    hasPrevious: number !== 1n,
    hasNext: words.length > size,
  });
  const backwards = (words: string[], number: bigint, count: number, hasNext: boolean): Page => ({
    words: words.slice(0, count).reverse(),
    number,
    size,
    hasPrevious: words.length > count,
    hasNext,
  });
  const beyond = async (anchor: string, back: boolean): Promise<string[]> => {
    const words = (await listing.stretch(anchor, back)).slice(1);
    if (words.length === 0) throw new InputError('There are no more words that way.');
    return words;
  };
  const pages = total === undefined ? undefined : pageCount(total, size);

  switch (turn.to) {
    case 'first':
      return forwards(await listing.stretch(undefined, false), 1n);
    case 'next':
      return forwards(await beyond(turn.anchor, false), turn.number);
    case 'previous':
      return backwards(await beyond(turn.anchor, true), turn.number, size, true);
    case 'last': {
      const count = total === undefined ? size : Number((total - 1n) % BigInt(size)) + 1;
      return backwards(await listing.stretch(undefined, true), pages ?? -1n, count, false);
    }
    case 'number': {
      if (turn.number === 1n) return readPage(listing, { to: 'first' }, total, size);
      if (turn.number === pages) return readPage(listing, { to: 'last' }, total, size);
      if (pages !== undefined && turn.number > pages) throw noSuchPage(turn.number, pages);
      const first = await listing.wordAt((turn.number - 1n) * BigInt(size));
      if (first === undefined) throw noSuchPage(turn.number, pages);
      return forwards(await listing.stretch(first, false), turn.number);
    }
  }
}

/** The part of a page that begins it, in the direction in which it is counted, as a page of a size that divides its own. */
export function narrowPage(page: Page, size: number): Page {
  const perPage = BigInt(page.size / size);
  const cut = page.words.length > size;
  return page.number > 0n
    ? {
        ...page,
        size,
        words: page.words.slice(0, size),
        number: (page.number - 1n) * perPage + 1n,
        hasNext: page.hasNext || cut,
      }
    : {
        ...page,
        size,
        words: page.words.slice(-size),
        number: (page.number + 1n) * perPage - 1n,
        hasPrevious: page.hasPrevious || cut,
      };
}
