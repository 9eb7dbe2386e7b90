import { collectIfTight } from '../ops/garbage.js';
import type { Log } from '../ops/log.js';
import { memoryInUse } from '../ops/machine.js';
import { type MemoryMarks, MIB } from '../ops/sizing.js';
import { UserError } from '../text/errors.js';

/** A thread fills about a megabyte in a millisecond. */
const CHECK_EVERY_MS = 10;
const WARN_EVERY_MS = 60_000;

export class OutOfMemory extends UserError {
  constructor() {
    super('That needs more memory than I have free just now. Try again in a minute, or ask for something smaller.');
  }
}

/**
 * What a piece of work will take cannot always be known beforehand, as with a packed workbook. So memory is watched while
 * such work runs, and the work is stopped before the system would end the whole process.
 */
export class MemoryGuard {
  private readonly watched = new Set<(why: OutOfMemory) => void>();
  private timer?: NodeJS.Timeout;
  private warnedAt = -Infinity;

  constructor(
    private readonly marks: MemoryMarks,
    private readonly log: Log,
    private readonly inUse: () => number = memoryInUse,
  ) {}

  /** Whether memory is tight, and has grown by more than new threads would take again at once. */
  isTightSince(usedThen: number): boolean {
    return this.inUse() > Math.max(this.marks.tightBytes, usedThen + this.marks.tightBytes / 5);
  }

  /** Whether this much more would fit, once this thread's garbage is collected. */
  hasRoomFor(bytes: number): boolean {
    if (this.inUse() + bytes <= this.marks.tightBytes) return true;
    collectIfTight(this.marks, bytes);
    const used = this.inUse();
    if (used + bytes <= this.marks.fullBytes) return true;
    if (performance.now() - this.warnedAt > WARN_EVERY_MS) {
      this.warnedAt = performance.now();
      this.log.warn({ usedMiB: Math.round(used / MIB) }, 'Memory is nearly full, so work is stopped or refused');
    }
    return false;
  }

  /** Calls `stop` if memory fills. Returns the function that ends the watch. */
  watch(stop: (why: OutOfMemory) => void): () => void {
    this.watched.add(stop);
    this.timer ??= setInterval(() => this.check(), CHECK_EVERY_MS).unref();
    return () => this.watched.delete(stop);
  }

  private check(): void {
    if (this.watched.size === 0) {
      clearInterval(this.timer);
      this.timer = undefined;
    } else if (!this.hasRoomFor(0)) {
      for (const stop of this.watched) stop(new OutOfMemory());
    }
  }
}
