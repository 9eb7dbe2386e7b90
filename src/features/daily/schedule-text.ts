import { dayOf, localTime } from './days.js';
import type { Schedule } from './records.js';
import { isSettled, postingTime } from './schedules.js';

export function scheduleText(schedule: Schedule, now: number): string {
  const today = dayOf(now);
  const next = postingTime(schedule, isSettled(schedule, today) ? today + 1 : today);
  const clock = new Date(next).toISOString().slice(11, 16);
  return `The daily puzzle goes to <#${schedule.channelId}> at ${clock} UTC. ${next <= now ? "Today's is due now." : `The next post is at ${localTime(next)}.`}`;
}
