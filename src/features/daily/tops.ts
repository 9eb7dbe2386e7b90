import { scheduleReindex } from '../../store/indexes.js';
import type { Transaction } from '../../store/transaction.js';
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

function periodsOf(members: [string, Member][]): string[] {
  return [ALL_TIME, ...new Set(members.flatMap(([, member]) => Object.keys(member.pointsByMonth)))];
}

export async function raiseTops(
  transaction: Transaction,
  guildId: string,
  members: [string, Member][],
  periods = periodsOf(members),
): Promise<void> {
  const raise = (period: string): Promise<unknown> =>
    transaction.update(topsOf(guildId), period, (current) => {
      const next = withRows(current ?? NO_TOP, rowsOf(members, period));
      return next === NO_TOP ? current : next;
    });
  await Promise.all(periods.map(raise));
}

export async function removeFromTops(transaction: Transaction, guildId: string, userId: string): Promise<void> {
  for (const [period, top] of await transaction.list(topsOf(guildId))) {
    const rows = top.rows.filter(({ id }) => id !== userId);
    if (rows.length === top.rows.length) continue;
    // Where too few are left to fill a board, only a walk of all members finds the next best.
    const isTooShort = rows.length < SHOWN && top.floor > 0;
    transaction.set(topsOf(guildId), period, isTooShort ? undefined : { ...top, rows });
    if (isTooShort) scheduleReindex(transaction);
  }
}
