/** The undo log holds at most this many numbers, 16 MiB. */
const LOG_LIMIT = 2 ** 22;
/** A rebuilt row can be taken back this many 1s, and as many again as the first run holds. */
const SPARE_LEVELS = 16;

/**
 * The paper's array f, turned round: f gives the most 1s for each length, and `least[i]` the least distance from a
 * fixed 1 to the i-th 1 after it. With the fixed 1s at 4, 6 and 7, least[1] = 1 and least[2] = 3.
 *
 * 1s are fixed from the last to the first, and freed in the reverse order. A copy of the row for each would take
 * quadratic memory, so there is one row and a log of the entries that changed. Where the log does not reach, the row is
 * worked out afresh from the positions.
 */
export class SpanRow {
  /** With the 1s after number k fixed, entries 1 to k hold. Where too few are fixed, an entry is n − 1. */
  readonly least: Int32Array;
  /** Pairs of an index and the value that it had. */
  private log = new Int32Array(256);
  private logSize = 0;
  /** The size of the log before each 1 was fixed. */
  private readonly marks: Int32Array;
  /** The log can free the 1s up to this one. */
  private reach = 0;

  /** Starts with the 1s after number k fixed. `positions` is the cursor's own array, read as it changes. */
  constructor(
    private readonly positions: Int32Array,
    private readonly weight: number,
    private readonly n: number,
    k: number,
    private readonly logLimit = LOG_LIMIT,
  ) {
    this.least = new Int32Array(weight + 1);
    this.marks = new Int32Array(weight + 1);
    this.rebuild(k);
  }

  /** Fixes 1 number k: the paper's UpdateF. */
  add(k: number): void {
    const { positions: a, least } = this;
    const last = Math.min(k - 1, this.weight - 1 - k);
    if (this.logSize + 2 * last > this.log.length) this.makeRoom(k, 2 * last);
    const { log } = this;
    const start = a[k];
    let size = this.logSize;
    this.marks[k] = size;
    for (let i = 1; i <= last; i++) {
      const span = a[k + i] - start;
      if (span < least[i]) {
        log[size++] = i;
        log[size++] = least[i];
        least[i] = span;
      }
    }
    this.logSize = size;
  }

  /** Frees 1 number k, the last to be fixed. */
  remove(k: number): void {
    if (k > this.reach) {
      this.rebuild(k);
      return;
    }
    const { log, least } = this;
    const mark = this.marks[k];
    for (let size = this.logSize; size > mark; size -= 2) least[log[size - 2]] = log[size - 1];
    this.logSize = mark;
  }

  private makeRoom(k: number, needed: number): void {
    if (this.logSize + needed > this.logLimit) {
      this.logSize = 0;
      this.reach = k;
    }
    if (this.logSize + needed <= this.log.length) return;
    const larger = new Int32Array(Math.max(needed, Math.min(this.logLimit, 2 * (this.logSize + needed))));
    larger.set(this.log);
    this.log = larger;
  }

  /** A walk seldom climbs far, so only the start of the row is built: O(k · weight), not O(weight²). */
  private rebuild(k: number): void {
    const { positions: a, least, weight } = this;
    const reach = Math.min(weight, 2 * k + SPARE_LEVELS);
    for (let i = 1; i <= reach; i++) {
      let span = this.n - 1;
      for (let j = reach + 1; j + i < weight; j++) span = Math.min(span, a[j + i] - a[j]);
      least[i] = span;
    }
    this.reach = reach;
    this.logSize = 0;
    for (let j = reach; j > k; j--) this.add(j);
  }
}
