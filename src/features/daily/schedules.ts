import type { Records } from '../../store/records.js';
import { dayOf, GRACE_MS, HOUR_MS, startOf } from './days.js';
import { dueAt, PROGRESS, SCHEDULES, type Schedule } from './records.js';

// Once a day each schedule is put on the list of its hour, and it leaves that list when its post has been made. So
// looking for what is due reads only what is due, however many servers there are.

/** How many batches of schedules are put on the lists in one round. */
const BATCHES_A_ROUND = 8;

/** A post gives away yesterday's word, so it waits until yesterday's puzzle has closed. */
export function postingTime({ hour }: Pick<Schedule, 'hour'>, day: number): number {
  return startOf(day) + Math.max(hour * HOUR_MS, GRACE_MS);
}

/** Only that very day counts: a post made by a clock that was ahead must not hold back the days before it. */
export function isSettled({ posted, channelId, refusedDay }: Schedule, day: number): boolean {
  return refusedDay === day || posted.some((post) => post.day === day && post.channelId === channelId);
}

async function enlist(records: Records, guildId: string, schedule: Schedule, day: number): Promise<void> {
  if (schedule.stopped || isSettled(schedule, day)) return;
  await records.update(dueAt(schedule.hour), guildId, (current) => (current?.day === day ? current : { day }));
}

export async function fillAgenda(records: Records, day: number): Promise<void> {
  for (let batches = 0; batches < BATCHES_A_ROUND; batches++) {
    const state = await records.get(PROGRESS, 'agenda');
    if (state?.day === day && state.cursor === undefined) return;
    const { items, cursor } = await records.batch(SCHEDULES, state?.day === day ? state.cursor : undefined);
    await Promise.all(items.map(([guildId, schedule]) => enlist(records, guildId, schedule, day)));
    await records.update(PROGRESS, 'agenda', (current) =>
      current?.day === state?.day && current?.cursor === state?.cursor ? { day, cursor } : current,
    );
  }
}

export async function setSchedule(
  records: Records,
  guildId: string,
  channelId: string,
  hour: number,
): Promise<Schedule> {
  const { after } = await records.update(SCHEDULES, guildId, (current) => ({
    channelId,
    hour,
    posted: current?.posted ?? [],
    claim: current?.channelId === channelId ? current.claim : undefined,
  }));
  await enlist(records, guildId, after, dayOf(Date.now()));
  return after;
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
