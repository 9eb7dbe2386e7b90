import type { Member } from './records.js';

type Runs = Member['streaks'];

/** Whether a day could fairly be played. */
export type Playable = (day: number) => boolean;

function couldPlayBetween(earlier: number, later: number, wasPlayable: Playable): boolean {
  for (let day = earlier + 1; day < later; day++) if (wasPlayable(day)) return true;
  return false;
}

/** The runs of the streak that is alive on `today`. Later runs, which a wrong clock leaves, do not count yet. */
function livingRuns(runs: Runs, today: number, wasPlayable: Playable): Runs {
  const living: Runs = [];
  for (const [first, last] of runs.filter(([first]) => first <= today).reverse()) {
    if (couldPlayBetween(last, living[0]?.[0] ?? today, wasPlayable)) break;
    living.unshift([first, Math.min(last, today)]);
  }
  return living;
}

/** The solved days in a row. A streak lives until a day that could fairly be played has been missed. */
export function streakOn(runs: Runs, today: number, wasPlayable: Playable): number {
  return livingRuns(runs, today, wasPlayable).reduce((days, [first, last]) => days + last - first + 1, 0);
}

/** Adds a solved day, and drops the runs that can no longer be part of a streak. */
export function withDay(runs: Runs, day: number, wasPlayable: Playable): Runs {
  const joined: Runs = [];
  for (const [first, last] of [...runs, [day, day]].sort(([a], [b]) => a - b)) {
    const before = joined.at(-1);
    if (before && first <= before[1] + 1) before[1] = Math.max(before[1], last);
    else joined.push([first, last]);
  }
  // Yesterday's answer can still arrive, and would join this streak to the one that was alive yesterday.
  const [[oldest]] = [...livingRuns(joined, day - 1, wasPlayable), [day]];
  return joined.filter(([, last]) => last >= oldest);
}
