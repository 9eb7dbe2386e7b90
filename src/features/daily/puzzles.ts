import { randomBytes } from 'node:crypto';
import { HIDDEN_LENGTHS } from '../../exercises/hidden-word.js';
import { type QueryContext, runTask } from '../../queries/context.js';
import type { RecordAccess, Records } from '../../store/records.js';
import { digest } from '../../text/digest.js';
import { UserError } from '../../text/errors.js';
import { code } from '../../text/format.js';
import { dateOf, startOf } from './days.js';
import { type Daily, dailiesOf, SECRETS } from './records.js';

const TAG_LENGTH = 8;

export async function secretOf(records: RecordAccess): Promise<string> {
  const fresh = (): { secret: string } => ({ secret: randomBytes(32).toString('hex') });
  return (await records.update(SECRETS, 'daily', (current) => current ?? fresh())).after.secret;
}

/** The shorter word from Monday to Thursday. */
function lengthOn(day: number): number {
  const weekday = new Date(startOf(day)).getUTCDay();
  return weekday >= 1 && weekday <= 4 ? HIDDEN_LENGTHS.medium : HIDDEN_LENGTHS.hard;
}

/** A server's puzzle for a day. It is stored when first made, so that it never changes under its solvers. */
export async function dailyPuzzle(context: QueryContext, guildId: string, day: number): Promise<Daily> {
  const { records } = context.services;
  const stored = await records.get(dailiesOf(guildId), String(day));
  if (stored) return stored;
  const seed = `${await secretOf(records)}:${guildId}:${day}`;
  const word = await runTask(context, 'quick', 'puzzles.hiddenWord', lengthOn(day), seed);
  const made = { word, tag: digest(`tag:${seed}`, TAG_LENGTH) };
  return (await records.update(dailiesOf(guildId), String(day), (current) => current ?? made)).after;
}

export function tagOf(daily: Daily): string {
  return 'word' in daily ? daily.tag : digest(JSON.stringify(daily.puzzle), TAG_LENGTH);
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

/** Only a puzzle that was shown exists, so no button can reach tomorrow's. */
export async function shownDaily(records: Records, guildId: string, { day, tag }: DailyKey): Promise<Daily> {
  const daily = await records.get(dailiesOf(guildId), String(day));
  if (!daily || (tag === undefined ? 'word' in daily : tag !== tagOf(daily))) throw puzzleGone(day);
  return daily;
}
