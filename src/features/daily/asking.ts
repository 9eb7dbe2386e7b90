import { range } from '../../engine/numbers.js';
import { serverOf } from '../../framework/access.js';
import type { Context } from '../../framework/command.js';
import type { Reply } from '../../framework/reply.js';
import { InputError } from '../../text/errors.js';
import { code, echo } from '../../text/format.js';
import { dailyCard } from './card.js';
import { clockOf, type ServerClock } from './clock.js';
import { dateOf, parseDate } from './days.js';
import { composePost } from './post.js';
import { currentSchedule } from './schedules.js';

const DAYS_BACK = 366;

function readDay(typed: string, { today, zone }: ServerClock): number {
  const day = { today, yesterday: today - 1 }[typed.toLowerCase()] ?? parseDate(typed);
  if (typeof day !== 'number')
    throw new InputError(
      `${code('day')} must be a date such as ${code(dateOf(today - 2))}, or ${code('yesterday')}, not ${echo(typed)}.`,
    );
  if (day > today) throw new InputError(`${dateOf(day)} has not come yet: it is ${dateOf(today)} in ${zone}.`);
  if (day < today - DAYS_BACK) throw new InputError(`The puzzles go back a year, to ${dateOf(today - DAYS_BACK)}.`);
  return day;
}

export async function showDaily({ day: typed }: { day?: string }, context: Context): Promise<Reply> {
  const guildId = serverOf(context);
  const clock = await clockOf(context.services.records, guildId);
  const post = await composePost(context, guildId, typed === undefined ? clock.today : readDay(typed, clock));
  const schedule = await currentSchedule(context.services.records, guildId, context.chat?.isInstalledInServer ?? false);
  return dailyCard(post, context, schedule?.problem && `The last automatic post failed. ${schedule.problem}`);
}

export async function suggestDays(typed: string, context: Context): Promise<string[]> {
  const { today } = await clockOf(context.services.records, serverOf(context));
  return range(1, DAYS_BACK)
    .map((back) => dateOf(today - back))
    .filter((date) => date.includes(typed.trim()));
}
