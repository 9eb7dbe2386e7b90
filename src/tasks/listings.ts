import { colexWordAt } from '../engine/counting/ranking.js';
import { countEndingIn } from '../engine/counting/subtrees.js';
import { type ListOptions, type ListRequest, listWords, take } from '../engine/listing/listing.js';
import { listLines, visitWords } from '../engine/listing/visiting.js';
import { pack } from './packing.js';

export { colexOffset, coolLexAnchor, coolLexTwin } from '../engine/counting/ranking.js';
export { lexPartsBefore } from '../engine/counting/word-index.js';
export { drawSeeded } from '../engine/listing/seeded-words.js';

export function stretch(n: number, options: ListOptions, count: number): string[] {
  return take(listWords(n, options), count);
}

/** The word this many steps after the first; null if the listing ends before that. */
export function skip(n: number, options: ListOptions, steps: number): string | null {
  let left = steps;
  let word: string | null = null;
  visitWords(n, options, (symbols) => {
    if (left-- === 0) word = symbols.join('');
    return left >= 0;
  });
  return word;
}

/** The word at a co-lex offset among those of (n,d) with this suffix and prefix; null if there are too few. */
export function colexAt(n: number, d: number, offset: bigint, suffix: string, prefix: string): string | null {
  return offset < countEndingIn(n, d, suffix, prefix) ? colexWordAt(n, d, offset, suffix, prefix) : null;
}

export function whole(request: ListRequest, gzipped: boolean): Promise<Uint8Array> {
  return pack(listLines(request), gzipped);
}
