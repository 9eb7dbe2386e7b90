import type { Allowance } from '../allowance.js';
import { LexCursor } from './lex-cursor.js';

/**
 * Places the 1s of a first half, and mirrors each. With d 1s, a[d−1−k] = n − 1 − a[k], and the inequalities that cross
 * the middle all become a[i] + a[j] + a[k] ≤ n − 1 for i + j + k = d − 1. That holds exactly when the half can be
 * completed to some prefix normal word with d 1s, which is what a LexCursor tests anyway.
 *
 * For n = 8 and d = 4 the half is 0, p with 3p ≤ 7: `10100101` and `11000011`.
 */
class HalfCursor extends LexCursor {
  constructor(
    symbols: Uint8Array,
    private readonly weight: number | undefined,
    prefix: string,
  ) {
    super(symbols, weight === undefined ? undefined : weight >> 1, prefix, weight ?? symbols.length + 2);
  }

  /** May the middle symbol of an odd length be a 1? */
  allowsMiddle(): boolean {
    const n = this.symbols.length;
    return n % 2 === 1 && (this.placed === 0 ? n === 1 : this.earliest(2 * this.placed) < n);
  }

  protected override comingWeight(): number {
    return this.weight ?? 2 * this.placed + 2;
  }

  protected override flip(position: number): void {
    this.symbols[position] ^= 1;
    this.symbols[this.symbols.length - 1 - position] ^= 1;
  }
}

/** Walks the prefix normal palindromes in dictionary order, with the methods of a LexCursor. */
export class PalindromeCursor {
  private readonly half: HalfCursor;
  private readonly middle: number;
  /** The symbol that the weight or the prefix asks for in the middle. */
  private readonly wanted: number | undefined;

  constructor(
    private readonly symbols: Uint8Array,
    private readonly d: number | undefined,
    private readonly prefix: string,
  ) {
    const n = symbols.length;
    this.middle = n >> 1;
    this.half = new HalfCursor(symbols, d, prefix.slice(0, this.middle));
    if (d !== undefined) this.wanted = d % 2;
    else if (n % 2 === 0) this.wanted = 0;
    else if (prefix.length > this.middle) this.wanted = Number(prefix[this.middle]);
  }

  toFirst(): boolean {
    return this.half.toFirst() && this.chooseMiddle(0) && this.hasPrefix();
  }

  toLast(): boolean {
    return this.half.toLast() && this.chooseMiddle(1) && this.hasPrefix();
  }

  toWord(word: string): void {
    this.half.toWord(word.slice(0, this.middle));
    this.chooseMiddle(Number(word[this.middle]));
  }

  next(): boolean {
    if (this.wanted === undefined && !this.hasMiddle() && this.chooseMiddle(1) && this.hasMiddle()) return true;
    return this.half.next() && this.chooseMiddle(0);
  }

  previous(): boolean {
    if (this.wanted === undefined && this.hasMiddle()) return this.chooseMiddle(0);
    return this.half.previous() && this.chooseMiddle(1);
  }

  /** Counts the palindromes of a given weight, using up the cursor. */
  count(allowance: Allowance): number {
    const { d = 0, prefix, middle, symbols } = this;
    if (d < 2 || prefix.length > middle) return Number(this.toFirst());
    return d % 2 > symbols.length % 2 ? 0 : this.half.count(allowance);
  }

  private hasMiddle(): boolean {
    return (this.symbols[this.middle] & 1) === 1;
  }

  /** Writes the middle symbol: the one wanted, or else the one preferred where it may stand. False if none may. */
  private chooseMiddle(preferred: number): boolean {
    const symbol = (this.wanted ?? preferred) === 1 && this.half.allowsMiddle() ? 1 : 0;
    if (this.symbols.length % 2 === 1) this.symbols[this.middle] = (this.symbols[this.middle] & ~1) | symbol;
    return symbol === (this.wanted ?? symbol);
  }

  /** A prefix that reaches past the middle leaves one word at most, which may not match it. */
  private hasPrefix(): boolean {
    return [...this.prefix].every((symbol, i) => Number(symbol) === (this.symbols[i] & 1));
  }
}
