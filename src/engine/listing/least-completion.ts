/** The rows hold at most this many numbers together, 4 MiB. */
const ROOM = 2 ** 20;

/**
 * Given the first few 1s of a word, the earliest position of each later one. Since a[i] + a[j] ≤ a[i+j], 1 number r
 * stands at least as far out as any sum of given positions whose numbers add up to r: an unbounded knapsack. Placing
 * each 1 just there gives a prefix normal word. After 0, 1, 3 come 4, 6, 7, 9: `1101` grows to `1101101101`.
 *
 * A 1 that stands at its earliest changes nothing, and each other 1 makes a new row. Only the newest rows are kept,
 * and older ones are worked out again.
 */
export class LeastCompletion {
  private readonly rows: Int32Array[] = [];
  private readonly kept: number;
  /** The numbers of the 1s that made a row. Row i follows from the first i of them. */
  private readonly late: number[] = [];
  /** The oldest row that is still there. */
  private oldest = 1;
  /** How many 1s the newest row covers. */
  private covered = 0;

  /** A row has `width` entries, and none is more than n. `positions` is read as it changes. */
  constructor(
    private readonly positions: Int32Array,
    private readonly width: number,
    private readonly n: number,
  ) {
    this.kept = Math.max(2, Math.floor(ROOM / (width + 1)));
  }

  /** Forgets what followed from the 1s after the first k. */
  keep(k: number): void {
    if (k >= this.covered) return;
    this.covered = k;
    while (this.late.length > 0 && this.late[this.late.length - 1] >= k) this.late.pop();
  }

  /** The earliest positions, given the first k 1s. */
  row(k: number): Int32Array {
    const { late, width, n } = this;
    if (late.length < this.oldest) {
      const first = this.slot(0);
      for (let r = 0; r < width; r++) first[r] = r;
      late.length = 0;
      this.oldest = 0;
      this.covered = 0;
    }
    let row = this.slot(late.length);
    for (; this.covered < k; this.covered++) {
      const j = this.covered;
      const position = this.positions[j];
      if (position === row[j]) continue;
      const before = row;
      row = this.slot(late.push(j));
      for (let r = 0; r < j; r++) row[r] = before[r];
      for (let r = j; r < width; r++) row[r] = Math.min(n, Math.max(before[r], row[r - j] + position));
      this.oldest = Math.max(this.oldest, late.length - this.kept + 1);
    }
    return row;
  }

  private slot(i: number): Int32Array {
    this.rows[i % this.kept] ??= new Int32Array(this.width);
    return this.rows[i % this.kept];
  }
}
