import { piecesOf, range } from '../../engine/numbers.js';
import type { Log } from '../../ops/log.js';
import type { QueryContext } from '../../queries/context.js';
import { type Records, StoreUnavailable } from '../../store/records.js';
import { digest } from '../../text/digest.js';
import { UserError } from '../../text/errors.js';
import { dayOf } from './days.js';
import { composePost, type DailyPost } from './post.js';
import { dueAt, SCHEDULES, type Schedule } from './records.js';
import { fillAgenda, isSettled, postingTime } from './schedules.js';
import { watchCard } from './tallies.js';

/** How long one process has a post to itself. */
const CLAIM_MS = 30_000;
/** Discord drops a message whose nonce it has seen in "the past few minutes". */
const NONCE_MS = 120_000;
/** Discord takes a nonce of up to 25 characters. */
const NONCE_LENGTH = 24;
const POSTS_REMEMBERED = 8;
const POSTS_AT_ONCE = 5;

/** Whether a day's post can still be made, now or later. */
function isWanted(schedule: Schedule, now: number): boolean {
  const { claim, stopped } = schedule;
  if (stopped || isSettled(schedule, dayOf(now))) return false;
  // The claimant may have crashed after posting. Discord drops a repeated nonce for a few minutes, so retry only then.
  return claim?.day !== dayOf(now) || claim.failed || now - claim.firstAt < NONCE_MS || now - claim.at < CLAIM_MS;
}

function isDue(schedule: Schedule, now: number): boolean {
  const { claim } = schedule;
  if (!isWanted(schedule, now) || now < postingTime(schedule, dayOf(now))) return false;
  return claim?.day !== dayOf(now) || now - claim.at >= CLAIM_MS;
}

export interface Publisher {
  /** Returns the message's id. A UserError is a refusal that trying again will not mend. */
  publish(channelId: string, post: DailyPost, nonce: string): Promise<string>;
  isInServer(guildId: string): Promise<boolean>;
}

/** Posts each server's daily puzzle once, however many processes do this and whenever they restart. */
export class DailyPoster {
  private readonly records: Records;
  private readonly log: Log;

  constructor(
    private readonly context: QueryContext,
    private readonly publisher: Publisher,
  ) {
    this.records = context.services.records;
    this.log = context.services.log;
  }

  async postWhatIsDue(): Promise<void> {
    const now = Date.now();
    await fillAgenda(this.records, dayOf(now));
    for (const hour of range(0, 23).filter((hour) => postingTime({ hour }, dayOf(now)) <= now)) {
      for await (const batch of this.records.walk(dueAt(hour))) {
        for (const piece of piecesOf(batch, POSTS_AT_ONCE)) {
          if (this.context.request.signal.aborted) return;
          await Promise.all(piece.map(([guildId]) => this.attend(guildId, hour)));
        }
      }
    }
  }

  private async attend(guildId: string, hour: number): Promise<void> {
    const now = Date.now();
    const isListed = (schedule?: Schedule): boolean => schedule?.hour === hour && isWanted(schedule, now);
    try {
      const schedule = await this.records.get(SCHEDULES, guildId);
      if (schedule && isDue(schedule, now)) await this.postOnce(guildId, schedule, dayOf(now));
      if (isListed(await this.records.get(SCHEDULES, guildId))) return;
      // Past midnight the entry may be the next day's already.
      const { before } = await this.records.update(dueAt(hour), guildId, (entry) =>
        entry?.day === dayOf(now) + 1 ? entry : undefined,
      );
      // A manager may have turned posting on between the last read and the removal.
      if (isListed(await this.records.get(SCHEDULES, guildId)))
        await this.records.update(dueAt(hour), guildId, (entry) => entry ?? before);
    } catch (cause) {
      if (!(cause instanceof StoreUnavailable))
        this.log.warn({ guildId, cause }, 'Could not post the daily puzzle; will try again');
    }
  }

  private async postOnce(guildId: string, schedule: Schedule, day: number): Promise<void> {
    const post = await composePost(this.context, guildId, day, schedule);
    const now = Date.now();
    const { before, after: claimed } = await this.records.update(SCHEDULES, guildId, (current) => {
      if (!current || dayOf(now) !== day || !isDue(current, now)) return current;
      const firstAt = current.claim?.day === day && !current.claim.failed ? current.claim.firstAt : now;
      return { ...current, claim: { day, at: now, firstAt, failed: false } };
    });
    if (!claimed?.claim || claimed === before) return;

    const { channelId, claim } = claimed;
    const settle = (change: Partial<Schedule>): Promise<unknown> =>
      this.records.update(SCHEDULES, guildId, (current) =>
        current?.channelId === channelId ? { ...current, claim: undefined, ...change } : current,
      );
    let messageId: string;
    try {
      messageId = await this.publisher.publish(channelId, post, digest(`${channelId}:${day}`, NONCE_LENGTH));
    } catch (error) {
      if (!(error instanceof UserError)) {
        await settle({ claim: { ...claim, failed: true } });
        throw error;
      }
      const isMember = await this.publisher.isInServer(guildId).catch(() => true);
      await settle(isMember ? { refusedDay: day, problem: error.message } : { stopped: 'removed' });
      if (isMember) this.log.warn({ guildId, cause: error }, 'A channel refuses the daily puzzle');
      else this.log.info({ guildId }, 'The bot was removed from a server; posting there has stopped');
      return;
    }
    // Posts of later days were made by a clock that was ahead. Those days get theirs when they come.
    const earlier = claimed.posted.filter((each) => each.day <= day).slice(1 - POSTS_REMEMBERED);
    await settle({ posted: [...earlier, { day, channelId }], problem: undefined, refusedDay: undefined });
    await watchCard(this.records, guildId, day, { channelId, messageId, isPost: true });
  }
}
