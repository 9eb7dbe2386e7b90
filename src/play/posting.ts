import type { Log } from '../ops/log.js';
import type { QueryContext } from '../queries/context.js';
import { type Records, StoreUnavailable } from '../store/records.js';
import { digest } from '../text/digest.js';
import { UserError } from '../text/errors.js';
import { type Daily, dailiesOf, SCHEDULES, type Schedule } from './collections.js';
import { dailyPuzzle } from './daily.js';
import { dayOf, GRACE_MS, HOUR_MS, startOf } from './days.js';

/** How long one process has a post to itself. */
const CLAIM_MS = 30_000;
/** Discord drops a message whose nonce it has seen in "the past few minutes". */
const NONCE_MS = 120_000;
/** Discord takes a nonce of up to 25 characters. */
const NONCE_LENGTH = 24;

/** A post gives away yesterday's solution, so it waits until yesterday's puzzle has closed. */
export function postingTime({ hour }: Pick<Schedule, 'hour'>, day: number): number {
  return startOf(day) + Math.max(hour * HOUR_MS, GRACE_MS);
}

function isDue(schedule: Schedule, now: number): boolean {
  const today = dayOf(now);
  const { claim, postedDay = -1 } = schedule;
  if (postedDay >= today || now < postingTime(schedule, today)) return false;
  if (claim?.day !== today) return true;
  // The claimant may have crashed after posting. Discord drops a repeated nonce for a few minutes, so retry only then.
  return now - claim.at >= CLAIM_MS && (claim.failed || now - claim.firstAt < NONCE_MS);
}

export interface DailyPost {
  day: number;
  today: Daily;
  yesterday?: Daily;
}

/** Posts each server's daily puzzle once, however many processes do this and whenever they restart. */
export class DailyPoster {
  private readonly records: Records;
  private readonly log: Log;

  constructor(
    private readonly context: QueryContext,
    private readonly publish: (channelId: string, post: DailyPost, nonce: string) => Promise<void>,
  ) {
    this.records = context.services.records;
    this.log = context.services.log;
  }

  async postWhatIsDue(): Promise<void> {
    const schedules = await this.records.list(SCHEDULES).catch(() => []);
    for (const [guildId, schedule] of schedules) {
      if (this.context.request.signal.aborted) return;
      if (!isDue(schedule, Date.now())) continue;
      await this.postOnce(guildId).catch((cause) => {
        if (!(cause instanceof StoreUnavailable))
          this.log.warn({ guildId, cause }, 'Could not post the daily puzzle; will try again');
      });
    }
  }

  private async postOnce(guildId: string): Promise<void> {
    const now = Date.now();
    const day = dayOf(now);
    const post = await this.compose(guildId, day);
    const { before, after: claimed } = await this.records.update(SCHEDULES, guildId, (current) => {
      if (!current || !isDue(current, now)) return current;
      const firstAt = current.claim?.day === day && !current.claim.failed ? current.claim.firstAt : now;
      return { ...current, claim: { day, at: now, firstAt, failed: false } };
    });
    if (!claimed?.claim || claimed === before) return;

    const settle = (change: Partial<Schedule>): Promise<unknown> =>
      this.records.update(SCHEDULES, guildId, (current) =>
        current?.channelId === claimed.channelId ? { ...current, ...change } : current,
      );
    let problem: string | undefined;
    try {
      await this.publish(claimed.channelId, post, digest(`${claimed.channelId}:${day}`, NONCE_LENGTH));
    } catch (error) {
      if (!(error instanceof UserError)) {
        await settle({ claim: { ...claimed.claim, failed: true } });
        throw error;
      }
      problem = error.message;
      this.log.warn({ guildId, cause: error }, 'A channel refuses the daily puzzle');
    }
    await settle({ postedDay: day, claim: undefined, problem });
  }

  private async compose(guildId: string, day: number): Promise<DailyPost> {
    const today = await dailyPuzzle(this.context, guildId, day);
    return { day, today, yesterday: await this.records.get(dailiesOf(guildId), String(day - 1)) };
  }
}
