import { piecesOf, range } from '../../engine/numbers.js';
import { NotSent } from '../../framework/chat.js';
import type { BackgroundContext } from '../../framework/feature.js';
import type { RecordAccess } from '../../store/records.js';
import { StoreUnavailable } from '../../store/records.js';
import { digest } from '../../text/digest.js';
import { UserError } from '../../text/errors.js';
import { dailyCard } from './card.js';
import { dayOf } from './days.js';
import { composePost } from './post.js';
import type { Schedule } from './records.js';
import { dueAt, SCHEDULES } from './records.js';
import { dueDay, enlist, fillAgenda, listedHour } from './schedules.js';
import { watchCard } from './tallies.js';

/** Discord takes a nonce of up to 25 characters. */
const NONCE_LENGTH = 24;
const POSTS_REMEMBERED = 8;
const POSTS_AT_ONCE = 5;

const UNCONFIRMED = 'Discord did not say whether it arrived, and sending it again later could have doubled it.';

/** Posts each server's daily puzzle once, however many processes do this and whenever they restart. */
export async function postWhatIsDue(context: BackgroundContext): Promise<void> {
  const { records, log } = context.services;
  let probe: Promise<unknown> | undefined;
  const attend = async (guildId: string, hour: number): Promise<void> => {
    const schedule = await records.get(SCHEDULES, guildId);
    const day = schedule && dueDay(schedule, Date.now());
    if (schedule && day !== undefined) {
      // A post that gets no answer is soon given up, so none is begun while Discord is down.
      probe ??= context.isInServer(guildId);
      await probe;
      await postOnce(context, guildId, schedule, day).catch((error) => {
        probe = undefined;
        throw error;
      });
    }
    await records.transaction(async (transaction) => {
      const current = await transaction.get(SCHEDULES, guildId);
      if (listedHour(current) === hour) return;
      await transaction.remove(dueAt(hour).name, guildId);
      enlist(transaction, guildId, current);
    });
  };
  const warn = (guildId: string, cause: unknown): void => {
    if (!(cause instanceof StoreUnavailable)) log.warn({ guildId, cause }, 'Could not post the daily puzzle');
  };

  const now = Date.now();
  await fillAgenda(records, dayOf(now));
  for (const hour of range(0, new Date(now).getUTCHours())) {
    for await (const batch of records.walk(dueAt(hour))) {
      for (const piece of piecesOf(batch, POSTS_AT_ONCE)) {
        if (context.request.signal.aborted) return;
        await Promise.all(piece.map(([guildId]) => attend(guildId, hour).catch((cause) => warn(guildId, cause))));
      }
    }
  }
}

async function postOnce(context: BackgroundContext, guildId: string, schedule: Schedule, day: number): Promise<void> {
  const { records, log } = context.services;
  const card = await dailyCard(await composePost(context, guildId, day, schedule), context);
  const now = Date.now();
  const { before, after: claimed } = await records.update(SCHEDULES, guildId, (current) => {
    if (!current || dueDay(current, now) !== day) return current;
    const firstAt = current.claim?.day === day && !current.claim.failed ? current.claim.firstAt : now;
    return { ...current, claim: { day, at: now, firstAt, failed: false } };
  });
  if (!claimed?.claim || claimed === before) return;

  const { channelId, claim } = claimed;
  const settle = (access: RecordAccess, change: Partial<Schedule>): Promise<unknown> =>
    access.update(SCHEDULES, guildId, (current) =>
      current?.channelId === channelId ? { ...current, claim: undefined, ...change } : current,
    );
  let messageId: string;
  try {
    messageId = await context.post(channelId, card, digest(`${channelId}:${day}`, NONCE_LENGTH));
  } catch (error) {
    if (!(error instanceof UserError)) {
      const failed = error instanceof NotSent && claim.firstAt === claim.at;
      await settle(records, { claim: { ...claim, failed }, ...(!failed && { problem: UNCONFIRMED }) });
      throw error;
    }
    const isMember = await context.isInServer(guildId).catch(() => true);
    await settle(records, isMember ? { refusedDay: day, problem: error.message } : { stopped: 'removed' });
    if (isMember) log.warn({ guildId, cause: error }, 'A channel refuses the daily puzzle');
    else log.info({ guildId }, 'The bot was removed from a server; posting there has stopped');
    return;
  }
  // Posts of later days were made by a clock that was ahead. Those days get theirs when they come.
  const earlier = claimed.posted.filter((each) => each.day <= day).slice(1 - POSTS_REMEMBERED);
  await records.transaction(async (transaction) => {
    await settle(transaction, { posted: [...earlier, { day, channelId }], problem: undefined, refusedDay: undefined });
    await watchCard(transaction, guildId, day, { channelId, messageId, isPost: true });
  });
}
