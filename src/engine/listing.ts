import { Cursor } from './cursor.js';
import { isPrefixNormalTwoPhase } from './membership.js';
import { range } from './numbers.js';
import { assertSize, packedWord, spell, symbolsOf, weightOf } from './word.js';

export const ORDERS = ['coollex', 'colex', 'cyclic'] as const;
export type Order = (typeof ORDERS)[number];

/** Says which listing is meant. */
export interface ListRequest {
  n: number;
  d?: number;
  order: Order;
}

export interface ListOptions {
  /** Only the words with this many 1s. */
  d?: number;
  /** `coollex` (default) and `colex` take the weights rising; `cyclic` is cool-lex with odd weights up, even down. */
  order?: Order;
  /** The first word to give, which must be in the listing. */
  from?: string;
  backwards?: boolean;
}

/** The weights of a listing, in the order in which it takes them. */
export function weightsInOrder(n: number, d: number | undefined, order: Order): number[] {
  if (d !== undefined) return [d];
  const weights = range(0, n);
  if (order !== 'cyclic') return weights;
  return [...weights.filter((weight) => weight % 2 === 1), ...weights.filter((weight) => weight % 2 === 0).reverse()];
}

/** The weights that a listing has still to take, from a word of it or else from its edge. */
export function weightsAhead(n: number, { d, order = 'coollex', from, backwards }: ListOptions): number[] {
  const weights = weightsInOrder(n, d, order);
  if (backwards) weights.reverse();
  return from === undefined ? weights : weights.slice(weights.indexOf(weightOf(from)));
}

export function isListed(word: string, n: number, d: number | undefined): boolean {
  return word.length === n && isPrefixNormalTwoPhase(word) && (d === undefined || weightOf(word) === d);
}

function cursorAtEdge(symbols: Uint8Array, colex: boolean, backwards: boolean): Cursor {
  const root = new Cursor(symbols);
  if (colex) return backwards ? root.toLastLeaf() : root;
  return backwards ? root : root.toFirstLeaf();
}

function step(cursor: Cursor, colex: boolean, backwards: boolean): boolean {
  if (colex) return backwards ? cursor.previousColex() : cursor.nextColex();
  return backwards ? cursor.previousCoolLex() : cursor.nextCoolLex();
}

/** The prefix normal words of length n, lazily and in constant memory. */
export function* listWords(n: number, options: ListOptions = {}): Generator<string, void> {
  const { d, order = 'coollex', from, backwards = false } = options;
  assertSize(n, d);
  if (!ORDERS.includes(order)) throw new RangeError(`The order must be one of ${ORDERS.join(', ')}, not ${order}.`);
  if (from !== undefined && !isListed(from, n, d)) throw new RangeError(`${from} is not in this listing.`);

  const colex = order === 'colex';
  for (const [i, weight] of weightsAhead(n, options).entries()) {
    const start = i === 0 ? from : undefined;
    const symbols = symbolsOf(start ?? packedWord(n, weight));
    const cursor = start ? new Cursor(symbols) : cursorAtEdge(symbols, colex, backwards);
    do yield spell(symbols);
    while (step(cursor, colex, backwards));
  }
}

export function take<T>(items: Iterable<T>, count: number): T[] {
  const taken: T[] = [];
  if (count > 0) for (const item of items) if (taken.push(item) === count) break;
  return taken;
}
