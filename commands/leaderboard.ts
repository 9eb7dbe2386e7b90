import { defineCommand } from '../src/framework/command.js';
import { hidden } from '../src/framework/options.js';
import { membersOf } from '../src/play/collections.js';
import { dayOf, monthOf } from '../src/play/days.js';
import { type Standing, standings } from '../src/play/scoring.js';
import { code, counted, paragraphs } from '../src/text/format.js';
import { serverOf } from './shared/servers.js';

const TOP = 10;

function board(heading: string, rows: Standing[], callerId: string): string {
  // Not "1.", which Discord would renumber as a list.
  const line = ({ id, place, points, streak }: Standing): string =>
    `${code(`#${place}`)} <@${id}> ${counted(points, 'point')}${streak > 1 ? `, streak ${streak}` : ''}`;
  const own = rows.slice(TOP).find(({ id }) => id === callerId);
  return paragraphs(
    `**${heading}**`,
    ...rows.slice(0, TOP).map(line),
    own && `…\n${line(own)}`,
    rows.length === 0
      ? 'Nobody has scored yet.'
      : !rows.some(({ id }) => id === callerId) && `<@${callerId}> has no points yet.`,
  );
}

export default defineCommand({
  summary: "This server's best solvers, this month and of all time",
  example: '',
  options: { hidden },
  terminal: 'never',
  async run(_, context) {
    const members = await context.services.records.list(membersOf(serverOf(context)));
    const today = dayOf(Date.now());
    return {
      text: paragraphs(
        board(`This month (${monthOf(today)}, UTC)`, standings(members, today, monthOf(today)), context.caller.id),
        board('All time', standings(members, today), context.caller.id),
        `-# Points come from ${code('/pnw daily')}.`,
      ),
    };
  },
});
