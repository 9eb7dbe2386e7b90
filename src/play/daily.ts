import { randomBytes } from 'node:crypto';
import type { Level } from '../puzzles/puzzle.js';
import { type QueryContext, runTask } from '../queries/context.js';
import { type Daily, dailiesOf, SECRETS } from './collections.js';
import { startOf } from './days.js';

/** From Sunday. */
const LEVEL_BY_WEEKDAY: Level[] = ['hard', 'medium', 'medium', 'medium', 'medium', 'hard', 'hard'];

/** A server's puzzle for a day. It is stored when first made, so that it never changes under its solvers. */
export async function dailyPuzzle(context: QueryContext, guildId: string, day: number): Promise<Daily> {
  const { records } = context.services;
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
  const puzzle = await runTask(
    context,
    'quick',
    'puzzles.make',
    kind,
    level,
    `${secret.after.secret}:${guildId}:${day}`,
  );
  const { after } = await records.update(
    dailiesOf(guildId),
    String(day),
    (current) => current ?? ({ level, puzzle } as Daily),
  );
  return after;
}
