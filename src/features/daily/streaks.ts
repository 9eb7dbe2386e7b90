import type { Records } from '../../store/records.js';
import type { Transaction } from '../../store/transaction.js';
import { type Member, OUTAGES, type Outage, UPTIME } from './records.js';

type Runs = Member['streaks'];

/** Notes that the bot is up today, and so learns of the days on which it was not. */
export function noteUptime(records: Records, today: number): Promise<void> {
  return records.transaction(async (transaction) => {
    const seen = await transaction.get(UPTIME, 'uptime');
    if (seen?.day === today) return;
    transaction.set(UPTIME, 'uptime', { day: today, since: seen ? seen.since : today });
    if (!seen || seen.day < today) return noteOutage(transaction, seen?.day ?? today, today);
    // The clock was ahead. The days that it skipped are still to come.
    for (const [id, { first, last }] of await transaction.list(OUTAGES)) {
      if (last >= today) transaction.set(OUTAGES, id, first < today ? { first, last: today - 1 } : undefined);
    }
  });
}

/** The bot was up on both days, and on none between them. */
export function noteOutage(transaction: Transaction, before: number, after: number): void {
  if (after > before + 1) transaction.set(OUTAGES, String(before + 1), { first: before + 1, last: after - 1 });
}

export async function outagesBefore(records: Records, today: number): Promise<Outage[]> {
  await noteUptime(records, today);
  return (await records.list(OUTAGES)).map(([, outage]) => outage);
}

/** Was there a day strictly between the two on which the bot was up? */
function couldPlayBetween(earlier: number, later: number, outages: Outage[]): boolean {
  for (let day = earlier + 1; day < later; day++) {
    if (!outages.some(({ first, last }) => first <= day && day <= last)) return true;
  }
  return false;
}

/** The runs of the streak that is alive on `today`. Later runs, which a wrong clock leaves, do not count yet. */
function livingRuns(runs: Runs, today: number, outages: Outage[]): Runs {
  const living: Runs = [];
  for (const [first, last] of runs.filter(([first]) => first <= today).reverse()) {
    if (couldPlayBetween(last, living[0]?.[0] ?? today, outages)) break;
    living.unshift([first, Math.min(last, today)]);
  }
  return living;
}

/** The solved days in a row. A streak lives until a whole day on which the bot was up has been missed. */
export function streakOn(runs: Runs, today: number, outages: Outage[]): number {
  return livingRuns(runs, today, outages).reduce((days, [first, last]) => days + last - first + 1, 0);
}

/** Adds a solved day, and drops the runs that can no longer be part of a streak. */
export function withDay(runs: Runs, day: number, outages: Outage[]): Runs {
  const joined: Runs = [];
  for (const [first, last] of [...runs, [day, day]].sort(([a], [b]) => a - b)) {
    const before = joined.at(-1);
    if (before && first <= before[1] + 1) before[1] = Math.max(before[1], last);
    else joined.push([first, last]);
  }
  // Yesterday's answer can still arrive, and would join this streak to the one that was alive yesterday.
  const [[oldest]] = [...livingRuns(joined, day - 1, outages), [day]];
  return joined.filter(([, last]) => last >= oldest);
}
