import type { Records } from '../../store/records.js';
import { isIndexed } from '../privacy/indexing.js';
import type { ServerClock } from './clock.js';
import { type Member, membersOf, type Top, topsOf } from './records.js';
import { streakOn } from './streaks.js';
import { NO_TOP, rowsOf, SHOWN, withRows } from './tops.js';
import { playableDays } from './uptime.js';

export interface Standing {
  id: string;
  name?: string;
  points: number;
  /** Equal points share a place. Unknown for a member far down in a large server. */
  place?: number;
  streak: number;
}

export interface Leaderboard {
  best: Standing[];
  /** The asker, if they have points and are not among the best. */
  own?: Standing;
  /** Members of a large server may be missing until its records have been indexed. */
  isPartial: boolean;
}

/** The board of a month or of all time. Its cost does not grow with the number of members. */
export async function leaderboard(
  records: Records,
  guildId: string,
  period: string,
  clock: ServerClock,
  askerId?: string,
): Promise<Leaderboard> {
  const members = membersOf(guildId);
  const { items, cursor } = await records.batch(members);
  const known = new Map(items);
  const read = async (id: string): Promise<Member | undefined> => known.get(id) ?? records.get(members, id);
  const asker = askerId === undefined ? undefined : await read(askerId);
  if (askerId !== undefined && asker) known.set(askerId, asker);

  const seen = rowsOf([...known], period);
  const isWhole = cursor === undefined;
  const top: Top = isWhole
    ? { rows: seen, floor: 0 }
    : withRows((await records.get(topsOf(guildId), period)) ?? NO_TOP, seen);
  const rows = top.rows.toSorted((a, b) => b.points - a.points || (a.id < b.id ? -1 : 1));
  const isPartial = !isWhole && !(await isIndexed(records));
  if (rows.length + seen.length === 0) return { best: [], isPartial };
  const [{ today }, wasPlayable] = [clock, await playableDays(records, clock)];
  const standingOf = async ({ id, points }: Top['rows'][number]): Promise<Standing[]> => {
    const member = await read(id);
    if (!member) return [];
    const place = points >= top.floor ? 1 + rows.filter((row) => row.points > points).length : undefined;
    return [{ id, name: member.name, points, place, streak: streakOn(member.streaks, today, wasPlayable) }];
  };
  const best = (await Promise.all(rows.slice(0, SHOWN).map(standingOf))).flat();
  const ownRow = best.some(({ id }) => id === askerId) ? undefined : seen.find(({ id }) => id === askerId);
  return { best, own: ownRow && (await standingOf(ownRow))[0], isPartial };
}
