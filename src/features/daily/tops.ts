import type { Records } from '../../store/records.js';
import { afterImport } from '../privacy/derived.js';
import { type Member, type Top, topsOf } from './records.js';
import { ALL_TIME, pointsIn } from './scoring.js';

// Each server keeps its best members for each month and for all time, so that a leaderboard need not read them all.

const KEPT = 100;
export const SHOWN = 10;
export const NO_TOP: Top = { rows: [], floor: 0 };

/** Points only rise, so the larger figure wins, and doing this twice or out of order is harmless. */
export function withRows(top: Top, rows: Top['rows']): Top {
  const known = new Map(top.rows.map(({ id, points }) => [id, points]));
  const risen = rows.filter(({ id, points }) => points > (known.get(id) ?? top.floor));
  if (risen.length === 0) return top;
  for (const { id, points } of risen) known.set(id, points);
  const sorted = [...known].map(([id, points]) => ({ id, points })).sort((a, b) => b.points - a.points);
  return { rows: sorted.slice(0, KEPT), floor: Math.max(top.floor, sorted[KEPT]?.points ?? 0) };
}

export function rowsOf(members: [string, Member][], period: string): Top['rows'] {
  return members.map(([id, member]) => ({ id, points: pointsIn(member, period) })).filter(({ points }) => points > 0);
}

export function periodsOf(members: [string, Member][]): string[] {
  return [ALL_TIME, ...new Set(members.flatMap(([, member]) => Object.keys(member.pointsByMonth)))];
}

export async function raiseTops(
  records: Records,
  guildId: string,
  members: [string, Member][],
  periods = periodsOf(members),
): Promise<void> {
  const raise = (period: string): Promise<unknown> =>
    records.update(topsOf(guildId), period, (current) => {
      const next = withRows(current ?? NO_TOP, rowsOf(members, period));
      return next === NO_TOP ? current : next;
    });
  await Promise.all(periods.map(raise));
}

export async function removeFromTops(records: Records, guildId: string, userId: string): Promise<void> {
  for (const [period, top] of await records.list(topsOf(guildId))) {
    if (!top.rows.some(({ id }) => id === userId)) continue;
    const { after } = await records.update(topsOf(guildId), period, (current = NO_TOP) => {
      const rows = current.rows.filter(({ id }) => id !== userId);
      return rows.length < SHOWN && current.floor > 0 ? undefined : { ...current, rows };
    });
    // Too few are left to fill a board, and only a walk of all members finds the next best.
    if (!after) await afterImport(records);
  }
}
