import { listBytes } from '../engine/bytes.js';
import { type ListOptions, listWords, type Order, take } from '../engine/listing.js';
import { colexWordAt } from '../engine/ranking.js';
import { countEndingIn } from '../engine/subtrees.js';
import { pack } from './packing.js';

export { randomWord } from '../engine/random.js';
export { colexOffset, coolLexAnchor, coolLexTwin } from '../engine/ranking.js';

export function stretch(n: number, options: ListOptions, count: number): string[] {
  return take(listWords(n, options), count);
}

/** The word at a co-lex offset among those of (n,d) with this suffix; null if there are too few. */
export function colexAt(n: number, d: number, offset: bigint, suffix: string): string | null {
  return offset < countEndingIn(n, d, suffix) ? colexWordAt(n, d, offset, suffix) : null;
}

export function whole(n: number, d: number | undefined, order: Order, gzipped: boolean): Promise<Uint8Array> {
  return pack(listBytes(n, d, order), gzipped);
}
