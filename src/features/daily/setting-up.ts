import { serverOf } from '../../framework/access.js';
import type { Context } from '../../framework/command.js';
import type { Role } from '../../framework/options.js';
import type { Reply } from '../../framework/reply.js';
import { InputError } from '../../text/errors.js';
import { code, paragraphs } from '../../text/format.js';
import { localTime, wallTime } from '../../text/time.js';
import { GRACE_MS, ServerClock } from './clock.js';
import { dateOf, dayOf } from './days.js';
import type { Schedule } from './records.js';
import { SCHEDULES } from './records.js';
import { nextPost, setSchedule } from './schedules.js';
import { readZone } from './time-zones.js';

/** A post that leaves less time than this to play gets a warning. */
const FEW_HOURS = 6;

export function scheduleText(schedule: Schedule, now: number): string {
  const { channelId, hour, pingedRole, zones } = schedule;
  const clock = new ServerClock(zones);
  const [{ at }, today] = [nextPost(schedule, now), clock.dayAt(now)];
  const time = hour === 0 ? '00:10' : `${String(hour).padStart(2, '0')}:00`;
  const minutesLeft = (24 - hour) * 60 + GRACE_MS / 60_000;
  return paragraphs(
    `The daily puzzle goes to <#${channelId}> at ${time} ${clock.zone}${pingedRole ? `, and notifies <@&${pingedRole}>` : ''}. ${at <= now ? "Today's is due now." : `The next post is at ${localTime(at)}.`}`,
    dayOf(wallTime(clock.zone, now)) !== today &&
      `The puzzle of ${dateOf(today)} is under way, and runs until ${localTime(clock.startOf(today + 1))}. From then on the days are local.`,
    24 - hour < FEW_HOURS &&
      `**Mind the hour:** each puzzle closes at 00:10 ${clock.zone}, only ${minutesLeft < 120 ? `${minutesLeft} minutes` : `${24 - hour} hours`} after its post. Choose an earlier ${code('hour')}, or your own ${code('timezone')}.`,
  );
}

export async function setUpPosting(
  { channel, hour, timezone, ping }: { channel: string; hour: number; timezone?: string; ping?: Role },
  context: Context,
): Promise<Reply> {
  const [{ records }, guildId] = [context.services, serverOf(context)];
  const zone = timezone === undefined ? undefined : readZone(timezone);
  // The role that everyone has carries the server's own id.
  if (ping?.id === guildId)
    throw new InputError(
      `I do not notify everyone each day. Make a role that members can take, and give that as ${code('ping')}.`,
    );
  // Reading first finds a store that is down before anything is said in public.
  await records.get(SCHEDULES, guildId);
  // A real message is the one sure test of the permissions, and it fails while someone is here to read why.
  await context.chat?.post(channel, { text: 'The daily prefix normal puzzle will be posted in this channel.' });
  const schedule = await setSchedule(records, guildId, { channelId: channel, hour, pingedRole: ping?.id }, zone);
  return {
    text: paragraphs(
      `**Done.** ${scheduleText(schedule, Date.now())}`,
      ping &&
        !ping.isMentionable &&
        'That role is notified only if its settings allow anyone to mention it, or if I may mention all roles.',
    ),
  };
}
