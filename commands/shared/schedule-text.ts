import type { Schedule } from '../../src/play/collections.js';
import { dayOf, localTime } from '../../src/play/days.js';
import { postingTime } from '../../src/play/posting.js';

export function scheduleText(schedule: Schedule, now: number): string {
  const today = dayOf(now);
  const next = postingTime(schedule, (schedule.postedDay ?? -1) >= today ? today + 1 : today);
  const clock = new Date(next).toISOString().slice(11, 16);
  return `The daily puzzle goes to <#${schedule.channelId}> at ${clock} UTC. ${next <= now ? "Today's is due now." : `The next post is at ${localTime(next)}.`}`;
}
