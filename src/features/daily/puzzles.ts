import { randomBytes } from 'node:crypto';
import type { GridGrade } from '../../exercises/grid/making.js';
import { HIDDEN_LENGTHS } from '../../exercises/hidden-word.js';
import { serverOf } from '../../framework/access.js';
import type { Context } from '../../framework/command.js';
import { type QueryContext, runTask } from '../../queries/context.js';
import type { RecordAccess } from '../../store/records.js';
import { digest } from '../../text/digest.js';
import { UserError } from '../../text/errors.js';
import { code } from '../../text/format.js';
import { DAY_MS } from '../../text/time.js';
import { clockOf, type ServerClock } from './clock.js';
import { dateOf } from './days.js';
import { type Daily, dailiesOf, SECRETS } from './records.js';

const TAG_LENGTH = 8;

export async function secretOf(records: RecordAccess): Promise<string> {
  const fresh = (): { secret: string } => ({ secret: randomBytes(32).toString('hex') });
  return (await records.update(SECRETS, 'daily', (current) => current ?? fresh())).after.secret;
}

/** From Sunday to Saturday. A day without a grid has the hidden word. */
const WEEK: (GridGrade | undefined)[] = [
  { size: 8, needs: 'windows' },
  { size: 5, needs: 'runs' },
  undefined,
  { size: 6, needs: 'runs' },
  undefined,
  { size: 7, needs: 'runs' },
  { size: 7, needs: 'windows' },
];

/** A server's puzzle for a day. It is stored when first made, so that it never changes under its solvers. */
export async function dailyPuzzle(context: QueryContext, guildId: string, day: number): Promise<Daily> {
  const { records } = context.services;
  const stored = await records.get(dailiesOf(guildId), String(day));
  if (stored) return stored;
  const seed = `${await secretOf(records)}:${guildId}:${day}`;
  const [grade, tag] = [WEEK[new Date(day * DAY_MS).getUTCDay()], digest(`tag:${seed}`, TAG_LENGTH)];
  const made: Daily = grade
    ? { grid: await runTask(context, 'medium', 'puzzles.makeGrid', grade, seed), tag }
    : { word: await runTask(context, 'quick', 'puzzles.hiddenWord', HIDDEN_LENGTHS.hard, seed), tag };
  return (await records.update(dailiesOf(guildId), String(day), (current) => current ?? made)).after;
}

export function tagOf(daily: Daily): string {
  return 'tag' in daily ? daily.tag : digest(JSON.stringify(daily.puzzle), TAG_LENGTH);
}

/** Names a daily in a button. Buttons of format 1 have no tag. */
export interface DailyKey {
  day: number;
  tag?: string;
}

export function puzzleGone(day: number): UserError {
  return new UserError(
    `I have no puzzle for ${dateOf(day)} that belongs to this button: my records have changed since it was posted. Nothing was judged. ${code('/pnw daily')} shows today's.`,
  );
}

/** A day's puzzle, with the clock that says whether it is open. */
export interface ShownDaily<D = Daily> {
  day: number;
  tag: string;
  daily: D;
  clock: ServerClock;
}

/** The puzzle of a button, if it is of the kind that the button is for. Only one that was shown exists, so no button can reach tomorrow's. */
export async function shownDaily<D extends Daily>(
  context: Context,
  { day, tag }: DailyKey,
  isKind: (daily: Daily) => daily is D,
): Promise<ShownDaily<D>> {
  const [{ records }, guildId] = [context.services, serverOf(context)];
  const [daily, clock] = await Promise.all([records.get(dailiesOf(guildId), String(day)), clockOf(records, guildId)]);
  if (!daily || !isKind(daily) || (tag === undefined ? 'tag' in daily : tag !== tagOf(daily))) throw puzzleGone(day);
  return { day, tag: tagOf(daily), daily, clock };
}
