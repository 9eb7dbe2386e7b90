import { positionsOfOnes } from './word.js';

const ZERO = '0'.charCodeAt(0);
const ONE = '1'.charCodeAt(0);

/**
 * A place in the tree of the prefix normal words of one length and weight. It holds nothing but the word, so a walk
 * can start anywhere and go either way. Cool-lex order visits a node after its children, co-lex order before them.
 *
 * With the 1s at positions a[0] < a[1] < …, a word is prefix normal when a[0] = 0 and a[i] + a[j] ≤ a[i+j].
 * A child moves the last 1 of the first run to the right, and how far it may go is one minimum: see `farthest`.
 */
export class Cursor {
  private readonly positions: Int32Array;
  private readonly symbols: Buffer;
  /** The length of the first run of 1s, which is also the index of the 1 that moved last. */
  private run: number;

  constructor(word: string) {
    this.positions = Int32Array.from(positionsOfOnes(word));
    this.symbols = Buffer.from(word, 'latin1');
    this.run = `${word}0`.indexOf('0');
  }

  get word(): string {
    return this.symbols.toString('latin1');
  }

  /** The number of steps up to the root. */
  get depth(): number {
    return this.positions.length - this.run;
  }

  toFirstLeaf(): this {
    while (this.toFirstChild());
    return this;
  }

  toLastLeaf(): this {
    while (this.toLastChild());
    return this;
  }

  /** Each of the four steps returns false where the listing ends; the cursor is then spent. */
  nextCoolLex(): boolean {
    if (!this.toRightSibling()) return this.toParent();
    this.toFirstLeaf();
    return true;
  }

  previousCoolLex(): boolean {
    if (this.toLastChild()) return true;
    while (!this.toLeftSibling()) if (!this.toParent()) return false;
    return true;
  }

  nextColex(): boolean {
    if (this.toFirstChild()) return true;
    while (!this.toRightSibling()) if (!this.toParent()) return false;
    return true;
  }

  previousColex(): boolean {
    if (!this.toLeftSibling()) return this.toParent();
    this.toLastLeaf();
    return true;
  }

  /**
   * The oracle: the last position open to 1 number k (from 0), with the later 1s where they are. In `1101001` the
   * later 1s stand 3 apart, but a[1] + a[1] ≤ a[2] = 3 keeps a[1] at 1.
   */
  private farthest(k: number): number {
    if (k === 0) return 0;
    const a = this.positions;
    let limit = (k + 1 < a.length ? a[k + 1] : this.symbols.length) - 1;
    if (2 * k < a.length) limit = Math.min(limit, a[2 * k] >> 1);
    for (let j = k + 1; j + k < a.length && limit > k; j++) limit = Math.min(limit, a[j + k] - a[j]);
    return limit;
  }

  private move(k: number, position: number): void {
    this.symbols[this.positions[k]] = ZERO;
    this.symbols[position] = ONE;
    this.positions[k] = position;
  }

  private toFirstChild(): boolean {
    if (this.run === 0 || this.farthest(this.run - 1) < this.run) return false;
    this.run--;
    this.move(this.run, this.run + 1);
    return true;
  }

  private toLastChild(): boolean {
    if (!this.toFirstChild()) return false;
    this.move(this.run, this.farthest(this.run));
    return true;
  }

  private toRightSibling(): boolean {
    if (this.depth === 0 || this.positions[this.run] === this.farthest(this.run)) return false;
    this.move(this.run, this.positions[this.run] + 1);
    return true;
  }

  private toLeftSibling(): boolean {
    if (this.depth === 0 || this.positions[this.run] === this.run + 1) return false;
    this.move(this.run, this.positions[this.run] - 1);
    return true;
  }

  private toParent(): boolean {
    if (this.depth === 0) return false;
    this.move(this.run, this.run);
    this.run++;
    return true;
  }
}
