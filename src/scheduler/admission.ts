import type { Settings } from '../ops/settings.js';
import { UserError } from '../text/errors.js';
import { counted, duration } from '../text/format.js';

const MINUTE_MS = 60_000;
/** Sending a file keeps the event loop busy for about 15 ms a megabyte. At this pace one member takes under a tenth. */
const UPLOAD_BYTES_PER_MS = 4000;
/** Pages and other small files never wait. */
const SMALL_UPLOAD_BYTES = 2 ** 20;

type Limits = Pick<Settings, 'requestsPerMinute' | 'jobsPerMember' | 'jobsInAll' | 'budgetSeconds'>;

/** Keeps one member, or a crowd, from taking the bot away from the rest. */
export class Admission {
  /** For each member, when their allowance of requests will be full again. Each request pushes that time on. */
  private readonly refilledAt = new Map<string, number>();
  /** For each member, when their uploads so far would end at UPLOAD_BYTES_PER_MS. */
  private readonly uploadedAt = new Map<string, number>();
  private sweptAt = 0;
  /** Oldest first. */
  private readonly jobs = new Set<{ member: string; startedAt: number }>();

  constructor(
    private readonly limits: Limits,
    private readonly now: () => number = () => performance.now(),
  ) {}

  get longJobs(): number {
    return this.jobs.size;
  }

  /** A member may spend a whole minute's requests at once, and earns them back evenly. */
  admitRequest(member: string): void {
    const now = this.now();
    if (now - this.sweptAt > MINUTE_MS) {
      for (const times of [this.refilledAt, this.uploadedAt]) {
        for (const [each, time] of times) if (time <= now) times.delete(each);
      }
      this.sweptAt = now;
    }
    const refilledAt = Math.max(now, this.refilledAt.get(member) ?? now) + MINUTE_MS / this.limits.requestsPerMinute;
    const earlyMs = Math.floor(refilledAt - now - MINUTE_MS);
    if (earlyMs > 0) {
      throw new UserError(
        `You have reached the limit of ${counted(this.limits.requestsPerMinute, 'request')} a minute. Try again in ${duration(earlyMs / 1000)}.`,
      );
    }
    this.refilledAt.set(member, refilledAt);
  }

  /** The milliseconds that a reply with this much in files must wait for the same member's earlier ones. */
  admitUpload(member: string, bytes: number): number {
    const now = this.now();
    const start = Math.max(now, this.uploadedAt.get(member) ?? now);
    this.uploadedAt.set(member, start + bytes / UPLOAD_BYTES_PER_MS);
    return bytes <= SMALL_UPLOAD_BYTES ? 0 : start - now;
  }

  /** Takes a slot for a long job, and returns the function that releases it. */
  admitLongJob(member: string): () => void {
    const all = [...this.jobs];
    const own = all.filter((job) => job.member === member);
    const untilFirstEnds = ([oldest]: typeof all): string =>
      duration(Math.max(1, this.limits.budgetSeconds - (this.now() - oldest.startedAt) / 1000));
    if (own.length >= this.limits.jobsPerMember) {
      throw new UserError(
        `You already have ${counted(own.length, 'long job')} running. Cancel one, or try again in ${untilFirstEnds(own)}.`,
      );
    }
    if (all.length >= this.limits.jobsInAll) {
      throw new UserError(`I am busy with other long jobs. Try again in ${untilFirstEnds(all)}.`);
    }
    const job = { member, startedAt: this.now() };
    this.jobs.add(job);
    return () => this.jobs.delete(job);
  }
}
