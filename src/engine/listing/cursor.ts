import { SpanRow } from '../words/span-row.js';

/**
 * The paper's generator: a place in the tree of the prefix normal words of one length and weight. A walk can start at
 * any word and go either way. Cool-lex order visits a node after its children, co-lex order before them.
 *
 * With the 1s at positions a[0] < a[1] < …, a word is prefix normal when a[0] = 0 and a[i] + a[j] ≤ a[i+j].
 * A child moves the last 1 of the first run to the right; the 1s after it stay fixed in its whole subtree. What those
 * fixed 1s forbid is kept in `spans` (the paper's f), so a step sideways costs O(1), and a step up or down no more than
 * the length of the first run. That is O(log² n) a word on average.
 */
export class Cursor {
  /** a[k]. Entries past the last 1 are far enough out to forbid nothing. */
  protected readonly positions: Int32Array;
  /** Covers the 1s after number `run`. Most nodes are leaves, so 1 number `run` is added only on a step down. */
  protected readonly spans: SpanRow;
  protected readonly weight: number;
  /** The length of the first run of 1s, which is also the index of the 1 that moved last. */
  protected run = 0;

  /**
   * `symbols` holds a prefix normal word, a symbol in the low bit of each byte, and is changed in place.
   * The first `pinned` 1s never move; no prefix normal word moves its first.
   */
  constructor(
    protected readonly symbols: Uint8Array,
    private readonly pinned = 1,
  ) {
    const n = symbols.length;
    let weight = 0;
    for (const symbol of symbols) weight += symbol & 1;
    const a = new Int32Array(2 * weight + 1);
    for (let i = 0, k = 0; i < n; i++) if (symbols[i] & 1) a[k++] = i;
    for (let k = weight; k < a.length; k++) a[k] = 2 * (n + k);
    while (a[this.run] === this.run) this.run++;
    this.positions = a;
    this.weight = weight;
    this.spans = new SpanRow(a, weight, n, this.run);
  }

  /** The number of steps up to the root. */
  get depth(): number {
    return this.weight - this.run;
  }

  toFirstLeaf(): this {
    while (this.toFirstChild());
    return this;
  }

  toLastLeaf(): this {
    while (this.toLastChild());
    return this;
  }

  /** Each of the four steps returns false where the listing ends; the cursor cannot be used after that. */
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
   * The last position open to 1 number k = `run`. It must stay left of the next 1, and meet the two conditions of the
   * paper's lemma: k + 1 ones must not come closer together among the fixed 1s, nor from this 1 on, than they do in
   * the prefix. In `1101001`, a[2] may not pass a[3] − 1 = 5; and a[1] + a[1] ≤ a[2] = 3 keeps a[1] at 1.
   */
  private farthest(): number {
    const { positions: a, run: k } = this;
    return Math.min(a[k + 1] - 1, this.spans.least[k], a[2 * k] >> 1);
  }

  private move(k: number, position: number): void {
    this.symbols[this.positions[k]] ^= 1;
    this.symbols[position] ^= 1;
    this.positions[k] = position;
  }

  protected toFirstChild(): boolean {
    const { positions: a, run } = this;
    const k = run - 1;
    if (k < this.pinned) return false;
    // What `farthest` would say after the step down, without touching the row.
    if (Math.min(this.spans.least[k], a[run + k] - a[run], a[2 * k] >> 1) === k) return false;
    this.spans.add(run);
    this.run = k;
    this.move(k, run);
    return true;
  }

  private toLastChild(): boolean {
    if (!this.toFirstChild()) return false;
    this.move(this.run, this.farthest());
    return true;
  }

  protected toRightSibling(): boolean {
    if (this.run === this.weight || this.positions[this.run] === this.farthest()) return false;
    this.move(this.run, this.positions[this.run] + 1);
    return true;
  }

  private toLeftSibling(): boolean {
    if (this.run === this.weight || this.positions[this.run] === this.run + 1) return false;
    this.move(this.run, this.positions[this.run] - 1);
    return true;
  }

  private toParent(): boolean {
    if (this.run === this.weight) return false;
    this.move(this.run, this.run);
    this.spans.remove(++this.run);
    return true;
  }
}
