// Gives a set of threads to members in turn, by the time that each has used and not by how many tasks each has sent.
//
// A task cannot be paused, so a member whose large tasks hold every thread would make a newcomer wait for them. The
// newcomer borrows a spare thread instead, and the system shares the cores until one of those tasks ends.
//
// Example, with 2 threads: A has eight tasks of a second each and runs two. B's task of 100 ms starts at once on a third
// thread. Had B many tasks too, each thread that came free would go to whichever of the two had used less time.

/** A running task counts as this much time in advance, so that members with equal use get a thread each. */
const SLICE_MS = 100;
/** How often to check whether a waiting member may borrow a thread: that can change with no task ending. */
const RECHECK_MS = 25;

export interface Capacity {
  threads: number;
  /** How many more may run for a while, for members who are behind. */
  spare: number;
  /** The most that one member may hold. */
  perMember: number;
}

/** Exists while its member has a task running or waiting. */
interface Account {
  usedMs: number;
  running: number;
  /** Calling one starts its task. Oldest first. */
  waiting: Set<() => void>;
}

const loadOf = ({ usedMs, running }: Account): number => usedMs + running * SLICE_MS;

export class FairQueue {
  private readonly accounts = new Map<string, Account>();
  /** The used time of members who have no task just now but are ahead, so that a pause does not wipe out their lead. */
  private readonly ahead = new Map<string, number>();
  private running = 0;
  /**
   * What a member would have used who had an equal share all along. It is kept close above the least that anyone here
   * has used. At that least itself, a stream of newcomers would hold it still, and starve whoever is a little ahead.
   */
  private level = 0;
  private settledAt = performance.now();
  private recheck?: NodeJS.Timeout;

  constructor(private readonly capacity: () => Capacity) {}

  /** Tasks that have not started. */
  get waiting(): number {
    let total = 0;
    for (const { waiting } of this.accounts.values()) total += waiting.size;
    return total;
  }

  /** Members with a task running or waiting. */
  get members(): number {
    return this.accounts.size;
  }

  isWaiting(member: string): boolean {
    return Boolean(this.accounts.get(member)?.waiting.size);
  }

  /** Counts time that a member has used elsewhere. It matters only while someone has tasks here. */
  charge(member: string, ms: number): void {
    this.settle();
    const account = this.accounts.get(member);
    if (account) account.usedMs += ms;
    else if (this.accounts.size > 0) this.ahead.set(member, this.usedBy(member) + ms);
  }

  /** Runs a task in the turn of whichever of `members` has used least, so that shared work is paid for by all. */
  async run<T>(members: string[], signal: AbortSignal, task: () => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    const [member, account] = this.accountFor(members);
    try {
      await this.turnOf(account, signal);
      try {
        return await task();
      } finally {
        this.settle();
        account.running--;
        this.running--;
      }
    } finally {
      if (account.running + account.waiting.size === 0 && this.accounts.get(member) === account)
        this.close(member, account);
      this.dispatch();
    }
  }

  /** The used time that a new account starts with. It is at least `level`, so idle time earns no credit. */
  private usedBy(member: string): number {
    return Math.max(this.level, this.ahead.get(member) ?? 0);
  }

  private accountFor(members: string[]): [string, Account] {
    this.settle();
    const accountOf = (member: string): Account =>
      this.accounts.get(member) ?? { usedMs: this.usedBy(member), running: 0, waiting: new Set() };
    const [member, account] = members
      .map((each): [string, Account] => [each, accountOf(each)])
      .reduce((least, each) => (loadOf(each[1]) < loadOf(least[1]) ? each : least));
    this.accounts.set(member, account);
    return [member, account];
  }

  private close(member: string, { usedMs }: Account): void {
    this.accounts.delete(member);
    this.settle();
    this.ahead.set(member, usedMs);
    const passed = this.accounts.size > 0 ? this.level : Infinity;
    if (this.accounts.size === 0) this.level = 0;
    for (const [each, used] of this.ahead) if (used <= passed) this.ahead.delete(each);
  }

  private turnOf(account: Account, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const start = (): void => {
        signal.removeEventListener('abort', leave);
        resolve();
      };
      const leave = (): void => {
        account.waiting.delete(start);
        reject(signal.reason);
      };
      signal.addEventListener('abort', leave, { once: true });
      account.waiting.add(start);
      this.dispatch();
    });
  }

  /** Brings each member's used time, and the level, up to now. */
  private settle(): void {
    const now = performance.now();
    const elapsed = now - this.settledAt;
    this.settledAt = now;
    if (this.accounts.size === 0) return;
    let least = Infinity;
    for (const account of this.accounts.values()) {
      account.usedMs += account.running * elapsed;
      least = Math.min(least, account.usedMs);
    }
    const shared = this.level + (this.running * elapsed) / this.accounts.size;
    this.level = Math.max(least, Math.min(shared, least + SLICE_MS / 2));
  }

  private dispatch(): void {
    clearTimeout(this.recheck);
    this.settle();
    const { threads, spare, perMember } = this.capacity();
    while (this.running < threads + spare) {
      const next = this.leastLoaded(perMember);
      if (!next) return;
      if (this.running >= threads && !this.mayBorrow(next)) {
        if (this.accounts.size > 1) this.recheck = setTimeout(() => this.dispatch(), RECHECK_MS);
        return;
      }
      const [start] = next.waiting;
      next.waiting.delete(start);
      next.running++;
      this.running++;
      start();
    }
  }

  private leastLoaded(perMember: number): Account | undefined {
    let least: Account | undefined;
    for (const account of this.accounts.values()) {
      if (account.waiting.size === 0 || account.running >= perMember) continue;
      if (!least || loadOf(account) < loadOf(least)) least = account;
    }
    return least;
  }

  /** Someone holds more threads and is well ahead. Each further thread needs a larger lead, as threads cost memory. */
  private mayBorrow(account: Account): boolean {
    const bar = loadOf(account) + SLICE_MS * (1 + account.running);
    return [...this.accounts.values()].some((other) => other.running > account.running && loadOf(other) >= bar);
  }
}
