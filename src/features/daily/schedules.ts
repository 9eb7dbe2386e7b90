import type { Records } from '../../store/records.js';
import type { Transaction } from '../../store/transaction.js';
import { HOUR_MS, localTime } from '../../text/time.js';
import { dayOf, GRACE_MS, startOf } from './days.js';
import { AGENDA, dueAt, SCHEDULES, type Schedule } from './records.js';

// Once a day each schedule is put on the list of its hour, and it leaves that list when its post has been made. So
// looking for what is due reads only what is due, however many servers there are.

/** How many batches of schedules are put on the lists in one round. */
const BATCHES_A_ROUND = 8;
/** How long one process has a post to itself. */
const CLAIM_MS = 30_000;
/** Discord drops a message whose nonce it has seen in "the past few minutes". */
const NONCE_MS = 120_000;

/** A post gives away yesterday's word, so it waits until yesterday's puzzle has closed. */
export function postingTime({ hour }: Pick<Schedule, 'hour'>, day: number): number {
  return startOf(day) + Math.max(hour * HOUR_MS, GRACE_MS);
}

/** Only that very day counts: a post made by a clock that was ahead must not hold back the days before it. */
export function isSettled({ posted, channelId, refusedDay }: Schedule, day: number): boolean {
  return refusedDay === day || posted.some((post) => post.day === day && post.channelId === channelId);
}

function enlist(transaction: Transaction, guildId: string, schedule: Schedule, day: number): void {
  if (!schedule.stopped && !isSettled(schedule, day)) transaction.set(dueAt(schedule.hour), guildId, { day });
}

export async function fillAgenda(records: Records, day: number): Promise<void> {
  const fillBatch = async (transaction: Transaction): Promise<boolean> => {
    const state = await transaction.get(AGENDA, 'agenda');
    if (state?.day === day && state.cursor === undefined) return false;
    const { items, cursor } = await transaction.batch(SCHEDULES, state?.day === day ? state.cursor : undefined);
    for (const [guildId, schedule] of items) enlist(transaction, guildId, schedule, day);
    transaction.set(AGENDA, 'agenda', { day, cursor });
    return cursor !== undefined;
  };
  for (let batches = 0; batches < BATCHES_A_ROUND && (await records.transaction(fillBatch)); batches++);
}

export async function setSchedule(
  records: Records,
  guildId: string,
  channelId: string,
  hour: number,
): Promise<Schedule> {
  return records.transaction(async (transaction) => {
    const { after } = await transaction.update(SCHEDULES, guildId, (current) => ({
      channelId,
      hour,
      posted: current?.posted ?? [],
      claim: current?.channelId === channelId ? current.claim : undefined,
    }));
    enlist(transaction, guildId, after, dayOf(Date.now()));
    return after;
  });
}

export async function stopPosting(records: Records, guildId: string): Promise<void> {
  await records.update(SCHEDULES, guildId, (current): Schedule | undefined =>
    current && current.stopped !== 'off' ? { ...current, stopped: 'off', problem: undefined } : current,
  );
}

/** The schedule of a server. Where the bot is known to be a member again, posting that its removal stopped goes on. */
export async function currentSchedule(
  records: Records,
  guildId: string,
  isMember: boolean,
): Promise<Schedule | undefined> {
  const schedule = await records.get(SCHEDULES, guildId);
  if (schedule?.stopped !== 'removed' || !isMember) return schedule;
  return setSchedule(records, guildId, schedule.channelId, schedule.hour);
}

/** Whether a day's post can still be made, now or later. */
export function isWanted(schedule: Schedule, now: number): boolean {
  const { claim, stopped } = schedule;
  if (stopped || isSettled(schedule, dayOf(now))) return false;
  // A try that was not answered may have arrived. Discord drops a repeat only for a few minutes.
  return claim?.day !== dayOf(now) || claim.failed || now - claim.firstAt < NONCE_MS || now - claim.at < CLAIM_MS;
}

export function isDue(schedule: Schedule, now: number): boolean {
  const { claim } = schedule;
  if (!isWanted(schedule, now) || now < postingTime(schedule, dayOf(now))) return false;
  return claim?.day !== dayOf(now) || now - claim.at >= CLAIM_MS;
}

export function scheduleText(schedule: Schedule, now: number): string {
  const today = dayOf(now);
  const next = postingTime(schedule, isWanted(schedule, now) ? today : today + 1);
  const clock = new Date(next).toISOString().slice(11, 16);
  return `The daily puzzle goes to <#${schedule.channelId}> at ${clock} UTC. ${next <= now ? "Today's is due now." : `The next post is at ${localTime(next)}.`}`;
}
