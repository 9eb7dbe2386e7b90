import { dayOf, monthBefore, monthOf, parseDate } from '../src/features/daily/days.js';
import { leaderboard, type Standing } from '../src/features/daily/leaderboard.js';
import { ALL_TIME } from '../src/features/daily/scoring.js';
import { playerOf } from '../src/features/daily/servers.js';
import { defineCommand } from '../src/framework/command.js';
import { hidden, optional, textOption } from '../src/framework/options.js';
import { InputError } from '../src/text/errors.js';
import { code, counted, echo, paragraphs } from '../src/text/format.js';
import { memberName } from '../src/text/names.js';

function readMonth(typed: string, today: number): string {
  if (typed.toLowerCase() === 'last') return monthBefore(today);
  const first = parseDate(`${typed}-01`);
  if (first === undefined)
    throw new InputError(
      `${code('month')} must be a month such as ${code(monthBefore(today))}, or ${code('last')}, not ${echo(typed)}.`,
    );
  if (first > today) throw new InputError(`${typed} has not begun yet.`);
  return typed;
}

export default defineCommand({
  summary: "This server's best solvers, this month and of all time",
  example: '',
  options: { hidden, month: optional(textOption('An earlier month, as YYYY-MM or last', 40)) },
  terminal: 'never',
  async run({ month: typed }, context) {
    const caller = playerOf(context);
    const today = dayOf(Date.now());
    const month = typed === undefined ? monthOf(today) : readMonth(typed, today);
    const isPast = month !== monthOf(today);

    const line = (row: Standing): string => {
      // Not "1.", which Discord would renumber as a list.
      const place = row.place === undefined ? 'Further down:' : code(`#${row.place}`);
      const name = memberName(row.id === caller.id ? caller : row);
      return `${place} ${name} ${counted(row.points, 'point')}${row.streak > 1 && !isPast ? `, streak ${row.streak}` : ''}`;
    };
    const board = async (heading: string, period: string): Promise<string> => {
      const { best, own, isPartial } = await leaderboard(
        context.services.records,
        caller.guildId,
        period,
        today,
        caller.id,
      );
      const hasPoints = own !== undefined || best.some(({ id }) => id === caller.id);
      return paragraphs(
        `**${heading}**`,
        ...best.map(line),
        own && `…\n${line(own)}`,
        best.length === 0 && (isPast ? 'Nobody scored.' : 'Nobody has scored yet.'),
        best.length > 0 && !hasPoints && !isPast && `${memberName(caller)} has no points yet.`,
        isPartial && '-# I am still sorting through older records, so some members may be missing.',
      );
    };
    const boards = isPast
      ? [await board(`${month} (UTC)`, month)]
      : [await board(`This month (${month}, UTC)`, month), await board('All time', ALL_TIME)];
    return { text: paragraphs(...boards, `-# Points come from ${code('/pnw daily')}.`) };
  },
});
