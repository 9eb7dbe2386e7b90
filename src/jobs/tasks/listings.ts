import { listBytes } from '../../engine/bytes.js';
import { type ListOptions, listWords, type Order, take } from '../../engine/listing.js';
import { randomWord } from '../../engine/random.js';
import { colexOffset, colexWordAt, coolLexAnchor, coolLexTwin } from '../../engine/ranking.js';
import { countEndingIn } from '../../engine/subtrees.js';
import { pack } from './packing.js';

export { colexOffset, coolLexAnchor };

export function stretch(n: number, options: ListOptions, count: number): string[] {
  return take(listWords(n, options), count);
}

/** The word at a co-lex offset among those of (n,d) with this suffix; null if there are too few. */
export function colexAt(n: number, d: number, offset: bigint, suffix: string): string | null {
  return offset < countEndingIn(n, d, suffix) ? colexWordAt(n, d, offset, suffix) : null;
}

export function twin(word: string): string {
  return coolLexTwin(word);
}

export function random(n: number, d: number | undefined): string {
  return randomWord(n, d);
}

export function whole(n: number, d: number | undefined, order: Order, gzipped: boolean): Promise<Uint8Array> {
  return pack(listBytes(n, d, order), gzipped);
}
