import { positionsOfOnes, weightOf } from '../words/word.js';
import { earliestPositions } from './lex-cursor.js';

/**
 * Walks the words of one weight that begin with a prefix, in co-lex order, with the methods of a LexCursor. If the
 * prefix holds a 0 this is cool-lex order too: the words share their first run, so none is another's ancestor.
 *
 * It turns like an odometer, the first free 1 fastest. Each 1 runs from its earliest position to the last that the
 * others allow while the 1s before it are at their earliest. With the prefix `110`, n = 7 and d = 4, a[2] and a[3] run
 * through (3,4), (3,5), (4,5), (3,6), (4,6), (5,6).
 */
export class PrefixCursor {
  private readonly earliest: number[] | undefined;
  private readonly pinned: number;
  private positions: number[] = [];

  constructor(
    private readonly symbols: Uint8Array,
    d: number,
    prefix: string,
  ) {
    this.earliest = earliestPositions(symbols.length, d, prefix);
    this.pinned = Math.max(1, weightOf(prefix));
  }

  toFirst(): boolean {
    if (this.earliest) this.write([...this.earliest]);
    return this.earliest !== undefined;
  }

  toLast(): boolean {
    return this.toFirst() && this.pushRight(this.positions.length - 1);
  }

  toWord(word: string): void {
    this.write(positionsOfOnes(word));
  }

  next(): boolean {
    const { positions: a, earliest = [] } = this;
    for (let k = this.pinned; k < a.length; k++) {
      if (a[k] < this.farthest(k)) return this.move(k, a[k] + 1);
      this.move(k, earliest[k]);
    }
    return false;
  }

  previous(): boolean {
    const { positions: a, earliest = [] } = this;
    for (let k = this.pinned; k < a.length; k++) {
      if (a[k] > earliest[k]) return this.move(k, a[k] - 1) && this.pushRight(k - 1);
    }
    return false;
  }

  private write(positions: number[]): void {
    this.positions = positions;
    for (const position of positions) this.symbols[position] ^= 1;
  }

  private move(k: number, position: number): true {
    this.symbols[this.positions[k]] ^= 1;
    this.symbols[position] ^= 1;
    this.positions[k] = position;
    return true;
  }

  /** Moves each free 1, from number `last` down, as far as it may go. */
  private pushRight(last: number): true {
    for (let k = last; k >= this.pinned; k--) this.move(k, this.farthest(k));
    return true;
  }

  private farthest(k: number): number {
    const a = this.positions;
    let limit = (a[k + 1] ?? this.symbols.length) - 1;
    for (let i = 1; k + i < a.length && limit > a[k]; i++) {
      limit = Math.min(limit, i === k ? a[2 * k] >> 1 : a[k + i] - a[i]);
    }
    return limit;
  }
}
