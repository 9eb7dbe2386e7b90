import { range } from '../src/engine/numbers.js';
import { refreshName } from '../src/features/daily/attempts.js';
import { dailyCard } from '../src/features/daily/card.js';
import { dateOf, dayOf, parseDate } from '../src/features/daily/days.js';
import { guessingActions } from '../src/features/daily/guessing.js';
import { questionActions } from '../src/features/daily/legacy.js';
import { composePost } from '../src/features/daily/post.js';
import { SCHEDULES } from '../src/features/daily/records.js';
import { currentSchedule } from '../src/features/daily/schedules.js';
import { playerOf, serverOf } from '../src/features/daily/servers.js';
import { refreshCards } from '../src/features/daily/tallies.js';
import { ChannelRefusal } from '../src/framework/chat.js';
import { type BackgroundContext, defineCommand } from '../src/framework/command.js';
import { hidden, optional, textOption } from '../src/framework/options.js';
import { InputError } from '../src/text/errors.js';
import { code, echo } from '../src/text/format.js';

const DAYS_BACK = 366;

function readDay(typed: string, today: number): number {
  const day = { today, yesterday: today - 1 }[typed.toLowerCase()] ?? parseDate(typed);
  if (typeof day !== 'number')
    throw new InputError(
      `${code('day')} must be a date such as ${code(dateOf(today - 2))}, or ${code('yesterday')}, not ${echo(typed)}.`,
    );
  if (day > today) throw new InputError(`${dateOf(day)} has not come yet: it is ${dateOf(today)} in UTC.`);
  if (day < today - DAYS_BACK) throw new InputError(`The puzzles go back a year, to ${dateOf(today - DAYS_BACK)}.`);
  return day;
}

function keepCardsCurrent(context: BackgroundContext): Promise<void> {
  const { records } = context.services;
  return refreshCards(records, context.request.signal, async (guildId, day, { channelId, messageId, isPost }) => {
    const post = await composePost(context, guildId, day, isPost ? await records.get(SCHEDULES, guildId) : undefined);
    try {
      await context.edit(channelId, messageId, await dailyCard(post, context));
      return true;
    } catch (error) {
      if (error instanceof ChannelRefusal) return false;
      throw error;
    }
  });
}

export default defineCommand({
  summary: "Find this server's hidden word of the day, for points and streaks",
  example: '',
  options: { hidden, day: optional(textOption('An earlier day, as YYYY-MM-DD or yesterday, for no points', 40)) },
  terminal: 'never',
  async run({ day: typed }, context) {
    const guildId = serverOf(context);
    const today = dayOf(Date.now());
    const post = await composePost(context, guildId, typed === undefined ? today : readDay(typed, today));
    const schedule = await currentSchedule(
      context.services.records,
      guildId,
      context.chat?.isInstalledInServer ?? false,
    );
    return dailyCard(post, context, schedule?.problem && `The last automatic post failed. ${schedule.problem}`);
  },
  actions: [...guessingActions, ...questionActions],
  suggestions: {
    day: async (typed) =>
      range(1, DAYS_BACK)
        .map((back) => dateOf(dayOf(Date.now()) - back))
        .filter((date) => date.includes(typed.trim())),
  },
  async afterInteraction(context) {
    if (context.caller.guildId) await refreshName(context.services.records, playerOf(context));
  },
  background: keepCardsCurrent,
});
