import { randomBytes } from 'node:crypto';
import { ButtonKind, integerField } from '../framework/buttons.js';
import type { Button, Reply } from '../framework/reply.js';
import type { Level } from '../puzzles/puzzle.js';
import { askForWord, DEFINITION, questionText } from '../puzzles/question-text.js';
import { runTask, type Work } from '../queries/context.js';
import type { Records } from '../store/records.js';
import { paragraphs } from '../text/format.js';
import { type Daily, dailiesOf, SECRETS } from './collections.js';
import { dateOf, localTime, startOf } from './days.js';
import { FULL_POINTS, TRIES } from './scoring.js';

/** From Sunday. */
const LEVEL_BY_WEEKDAY: Level[] = ['hard', 'medium', 'medium', 'medium', 'medium', 'hard', 'hard'];

const day = integerField(0, 1_000_000);
export const answerDaily = new ButtonKind('daily.answer', { day }, 'privately', askForWord('Daily puzzle'));
export const hintDaily = new ButtonKind('daily.hint', { day }, 'privately');

export function dailyButtons(day: number): Button[][] {
  return [[answerDaily.button('Answer', { day }, { style: 'primary' }), hintDaily.button('Hint (−1 point)', { day })]];
}

/** A server's puzzle for a day. It is stored when first made, so that it never changes under its solvers. */
export async function dailyPuzzle(work: Work, records: Records, guildId: string, day: number): Promise<Daily> {
  const stored = await records.get(dailiesOf(guildId), String(day));
  if (stored) return stored;
  const secret = await records.update(
    SECRETS,
    'daily',
    (current) => current ?? { secret: randomBytes(32).toString('hex') },
  );
  const level = LEVEL_BY_WEEKDAY[new Date(startOf(day)).getUTCDay()];
  // Only these two kinds: a single command answers each of the others.
  const kind = day % 2 === 0 ? 'fill' : 'repair';
  const puzzle = await runTask(work, 'quick', 'puzzles.make', kind, level, `${secret.after.secret}:${guildId}:${day}`);
  const { after } = await records.update(
    dailiesOf(guildId),
    String(day),
    (current) => current ?? ({ level, puzzle } as Daily),
  );
  return after;
}

export function dailyReply({ level, puzzle }: Daily, day: number, postscript?: string): Reply {
  return {
    text: paragraphs(
      `**Daily puzzle, ${dateOf(day)}** (${level})`,
      questionText(puzzle),
      `You have ${TRIES} tries, and only you see your answers. A solve earns ${FULL_POINTS} points, less one for each wrong try and one for the hint. The next puzzle comes at ${localTime(startOf(day + 1))}.`,
      postscript,
      DEFINITION,
    ),
    buttons: dailyButtons(day),
  };
}
