import { positionsOfOnes, wordWithOnesAt } from '../words/word.js';

/** The positions chosen for the inner 1s of a core, in the order in which the search places them. */
export type Path = number[];

export interface SliceRequest {
  /** Search only below this path. */
  root?: Path;
  /** Begin at this path, which is included. */
  from?: Path;
  backwards?: boolean;
  /** Stop after trying this many placements. */
  maxSteps: number;
  /** Stop after finding this many. */
  maxFound?: number;
  /** Count paths of this length as found, in place of whole cores. */
  depth?: number;
  /** Return the paths found, not only their number. */
  collect?: boolean;
}

export interface Slice {
  found: number;
  paths: Path[];
  /** How many placements were tried. */
  steps: number;
  /** Where to go on; absent when the search has ended. */
  resume?: Path;
}

/**
 * Finds the cores of a class: its members with the 0s at both ends removed.
 *
 * The form has its 1s at the least spans a[k]. A core with 1s at x[0] = 0 < … < x[d−1] = a[d−1] is in the class when
 * x[i+k] − x[i] ≥ a[k] everywhere, with equality somewhere for each k. The 1s are placed from the outside in. Each one
 * still unplaced has an interval that keeps the inequalities. The search backs up once some k cannot reach equality,
 * and narrows the intervals where a k can reach it in one place only.
 *
 * For the form 11010, a = 0, 1, 3. The middle 1 has the interval 1 to 2; both reach a[1] = 1, giving 1101 and 1011.
 * No bound on the time is proven.
 */
export class ClassSearch {
  /** How many members each core gives, by sliding through the form's last 0s. */
  readonly shifts: number;
  /** Which 1 is placed at each depth: the second, the last but one, the third, and so on. */
  readonly order: number[] = [];
  private readonly length: number;
  private readonly spans: Int32Array;
  // One row for each depth: the intervals, and for each k the i that may still reach equality (−1 once it has).
  // The three are views of one state, so that one copy passes them all down.
  private readonly states: Int8Array[];
  private readonly earliest: Int8Array[];
  private readonly latest: Int8Array[];
  private readonly witnesses: Int8Array[];

  constructor(form: string) {
    const spans = Int32Array.from(positionsOfOnes(form));
    const last = spans.length - 1;
    this.spans = spans;
    this.length = form.length;
    this.shifts = last < 0 ? 1 : form.length - spans[last];
    for (let i = 0; i < last - 1; i++) this.order.push(i % 2 === 0 ? 1 + i / 2 : last - (i + 1) / 2);

    this.states = Array.from({ length: this.order.length + 1 }, () => new Int8Array(3 * spans.length));
    const rows = (third: number): Int8Array[] =>
      this.states.map((state) => state.subarray(third * spans.length, (third + 1) * spans.length));
    this.earliest = rows(0);
    this.latest = rows(1);
    this.witnesses = rows(2);
    this.earliest[0].set(spans);
    this.latest[0].set(spans.map((_, i) => spans[last] - spans[last - i]));
  }

  /** The members with this core, from the leftmost to the rightmost. */
  members(path: Path): string[] {
    const positions = this.spans.slice();
    for (const [depth, one] of this.order.entries()) positions[one] = path[depth];
    const leftmost = wordWithOnesAt(positions, this.length);
    return Array.from(
      { length: this.shifts },
      (_, shift) => '0'.repeat(shift) + leftmost.slice(0, this.length - shift),
    );
  }

  pathOf(member: string): Path {
    const positions = positionsOfOnes(member);
    return this.order.map((one) => positions[one] - positions[0]);
  }

  /** Runs a bounded stretch of the search. */
  slice(request: SliceRequest): Slice {
    const { root = [], from = [], backwards = false, maxFound = Infinity, depth: goal = this.order.length } = request;
    const direction = backwards ? -1 : 1;
    const slice: Slice = { found: 0, paths: [], steps: 0 };
    const path: Path = new Array(goal).fill(0);

    const visit = (depth: number, resuming: boolean): void => {
      if (depth === goal) {
        slice.found++;
        if (request.collect) slice.paths.push([...path]);
        return;
      }
      const low = depth < root.length ? root[depth] : this.earliest[depth][this.order[depth]];
      const high = depth < root.length ? root[depth] : this.latest[depth][this.order[depth]];
      let retracing = resuming && depth < from.length;
      const edge = backwards ? high : low;
      for (let position = retracing ? from[depth] : edge; position >= low && position <= high; position += direction) {
        if (!retracing && (slice.steps >= request.maxSteps || slice.found >= maxFound)) {
          slice.resume = [...path.slice(0, depth), position];
          return;
        }
        if (!retracing) slice.steps++;
        path[depth] = position;
        if (this.place(depth, position)) visit(depth + 1, retracing);
        if (slice.resume) return;
        retracing = false;
      }
    };
    visit(0, true);
    return slice;
  }

  /** The state of the search before any inner 1 is placed. */
  get rootState(): Int8Array {
    return this.states[0];
  }

  /**
   * Calls `visit` with the state of each child of a node, in order; the next call overwrites it. Returns how many
   * placements were tried.
   */
  expand(depth: number, state: Int8Array, visit: (child: Int8Array) => void): number {
    this.states[depth].set(state);
    const low = this.earliest[depth][this.order[depth]];
    const high = this.latest[depth][this.order[depth]];
    for (let position = low; position <= high; position++) {
      if (this.place(depth, position)) visit(this.states[depth + 1]);
    }
    return Math.max(0, high - low + 1);
  }

  /** Fills the rows of depth + 1, and says whether every k can still reach equality. */
  private place(depth: number, position: number): boolean {
    const { spans } = this;
    const earliest = this.earliest[depth + 1];
    const latest = this.latest[depth + 1];
    const witnesses = this.witnesses[depth + 1];
    this.states[depth + 1].set(this.states[depth]);
    this.notBefore(earliest, this.order[depth], position);
    this.notAfter(latest, this.order[depth], position);

    for (let narrowed = true; narrowed; ) {
      narrowed = false;
      for (let k = spans.length - 2; k >= 1; k--) {
        // Intervals only shrink, so an i that was ruled out stays so.
        let i = witnesses[k];
        if (i < 0) continue;
        const end = spans.length - k;
        while (i < end && earliest[i + k] - latest[i] > spans[k]) i++;
        if (i === end) return false;
        witnesses[k] = latest[i + k] - earliest[i] === spans[k] ? -1 : i;

        let other = end - 1;
        while (earliest[other + k] - latest[other] > spans[k]) other--;
        if (other > i) continue;
        // The one place left for equality must have it, which ties two 1s together.
        if (latest[i + k] > latest[i] + spans[k]) {
          this.notAfter(latest, i + k, latest[i] + spans[k]);
          narrowed = true;
        }
        if (earliest[i] < earliest[i + k] - spans[k]) {
          this.notBefore(earliest, i, earliest[i + k] - spans[k]);
          narrowed = true;
        }
      }
      if (narrowed && earliest.some((low, i) => low > latest[i])) return false;
    }
    return true;
  }

  private notBefore(earliest: Int8Array, one: number, position: number): void {
    for (let i = one; i < earliest.length; i++) earliest[i] = Math.max(earliest[i], position + this.spans[i - one]);
  }

  private notAfter(latest: Int8Array, one: number, position: number): void {
    for (let i = 0; i <= one; i++) latest[i] = Math.min(latest[i], position - this.spans[one - i]);
  }
}
