import { DEFINITION } from '../../exercises/exercise.js';
import type { Reply } from '../../framework/reply.js';
import type { QueryContext } from '../../queries/context.js';
import { block, capitalised, code, counted, figure, paragraphs } from '../../text/format.js';
import { memberName } from '../../text/names.js';
import { localTime } from '../../text/time.js';
import type { DailyGame } from './daily-game.js';
import { dailyHeading, todayButton } from './daily-game.js';
import { dateOf } from './days.js';
import { hiddenWordDaily } from './guessing.js';
import { questionDaily } from './legacy.js';
import type { DailyPost, Recap } from './post.js';
import type { Daily } from './records.js';
import { gridDaily } from './solving.js';
import { foundBy } from './tallies.js';

const LONGEST_BAR = 16;

export function gameOf(daily: Daily): DailyGame {
  if ('grid' in daily) return gridDaily(daily);
  return 'word' in daily ? hiddenWordDaily(daily) : questionDaily(daily);
}

function spreadLines(spread: number[], [heading, ...labels]: string[]): string[] {
  const scale = Math.min(1, LONGEST_BAR / Math.max(...spread));
  const bars = labels.map(
    (label, i) =>
      `${label.padStart(7)} ${'█'.repeat(Math.ceil(spread[i] * scale))}${spread[i] > 0 ? ' ' : ''}${figure(spread[i])}`,
  );
  return [`${heading.padStart(7)} members`, ...bars];
}

async function recapText(
  { day, daily, spread, finders }: Recap,
  today: number,
  context: QueryContext,
): Promise<string> {
  const { noun, verb, solution, spreadLabels } = gameOf(daily);
  const opening = `**${day === today - 1 ? `Yesterday's ${noun}` : `The ${noun} of ${dateOf(day)}`}** was${await solution(context)}`;
  if (!spreadLabels) return opening.trim();
  const found = foundBy({ spread });
  const names = finders.map((finder) => `${memberName(finder)} (${spreadLabels[finder.guesses]})`);
  if (names.length > 0 && found > names.length) names.push(`and ${figure(found - names.length)} more`);
  const who =
    found === 0 ? `Nobody ${verb} it.` : `${capitalised(verb)} by ${names.join(', ') || counted(found, 'member')}.`;
  return paragraphs(opening + who, spread.some(Boolean) && block(spreadLines(spread, spreadLabels)));
}

function winnersText({ month, winners }: NonNullable<DailyPost['lastMonth']>): string {
  const names = winners.map((row) => `${code(`#${row.place}`)} ${memberName(row)} (${counted(row.points, 'point')})`);
  return `**The winners of ${month}:** ${names.join(', ')}.`;
}

/** The public card. It holds nothing that follows from an open day's solution. */
export async function dailyCard(post: DailyPost, context: QueryContext, postscript?: string): Promise<Reply> {
  const { day, clock, found, recap, lastMonth, pingedRole } = post;
  const { card, terms, verb } = gameOf(post.daily);
  const { text, picture, buttons: [buttons] = [] } = await card(post, context);
  const opening = paragraphs(recap && (await recapText(recap, day, context)), lastMonth && winnersText(lastMonth));
  const count =
    found === 0 ? `Nobody has ${verb} it yet.` : `**${capitalised(verb)} by ${counted(found, 'member')}** so far.`;
  return {
    text: paragraphs(
      pingedRole && `<@&${pingedRole}>`,
      opening && `${opening}\n`,
      dailyHeading(day),
      text,
      clock.isOpen(day)
        ? paragraphs(`${terms} The next puzzle comes at ${localTime(clock.startOf(day + 1))}.`, count)
        : paragraphs(
            'This day has closed, so you play it for no points.',
            found > 0 && `${counted(found, 'member')} ${verb} it that day.`,
          ),
      postscript,
      DEFINITION,
    ),
    picture,
    pingedRole,
    // A card is not edited when its day closes, so it has this button from the start.
    buttons: [[...buttons, todayButton()]],
  };
}
