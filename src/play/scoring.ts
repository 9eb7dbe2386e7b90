import type { Attempt, Member } from './collections.js';
import { dateOf, monthOf } from './days.js';

export const TRIES = 3;
/** For the first try. Each wrong one, and the hint, takes a point off. */
export const FULL_POINTS = 4;

const NEWCOMER: Member = { pointsByMonth: {}, solved: 0, streaks: [], bestStreak: 0, attempts: {} };

export function attemptOf(member: Member | undefined, day: number): Attempt {
  return member?.attempts[day] ?? { wrong: [], hinted: false };
}

export function isOver({ wrong, points }: Attempt): boolean {
  return points !== undefined || wrong.length >= TRIES;
}

function withAttempt(member: Member, day: number, attempt: Attempt): Member {
  const recent = Object.entries(member.attempts).filter(([each]) => Number(each) >= day - 1);
  return { ...member, attempts: { ...Object.fromEntries(recent), [day]: attempt } };
}

/** Yesterday's answer can arrive after today's, and then joins two runs. */
function withDay(streaks: Member['streaks'], day: number): Member['streaks'] {
  const joined: Member['streaks'] = [];
  for (const [first, last] of [...streaks, [day, day]].sort(([a], [b]) => a - b)) {
    const before = joined.at(-1);
    if (before && first <= before[1] + 1) before[1] = Math.max(before[1], last);
    else joined.push([first, last]);
  }
  return joined.slice(-2);
}

/** The same record if the answer changes nothing, so that sending one again is harmless. */
export function afterAnswer(current: Member | undefined, day: number, answer: string, right: boolean): Member {
  const member = current ?? NEWCOMER;
  const attempt = attemptOf(member, day);
  if (isOver(attempt) || attempt.wrong.includes(answer)) return member;
  if (!right) return withAttempt(member, day, { ...attempt, wrong: [...attempt.wrong, answer] });

  const points = FULL_POINTS - attempt.wrong.length - Number(attempt.hinted);
  const month = monthOf(day);
  const streaks = withDay(member.streaks, day);
  return {
    ...withAttempt(member, day, { ...attempt, points }),
    pointsByMonth: { ...member.pointsByMonth, [month]: (member.pointsByMonth[month] ?? 0) + points },
    solved: member.solved + 1,
    streaks,
    bestStreak: Math.max(member.bestStreak, ...streaks.map(([first, last]) => last - first + 1)),
  };
}

export function afterHint(current: Member | undefined, day: number): Member {
  const member = current ?? NEWCOMER;
  const attempt = attemptOf(member, day);
  return isOver(attempt) || attempt.hinted ? member : withAttempt(member, day, { ...attempt, hinted: true });
}

/** A streak lives until a whole day has been missed. */
export function streakOn(member: Member, today: number): number {
  const [first, last] = member.streaks.at(-1) ?? [0, -Infinity];
  return last >= today - 1 ? last - first + 1 : 0;
}

export function shareLine(member: Member, day: number): string {
  const { wrong, hinted, points } = attemptOf(member, day);
  const solved = points !== undefined;
  const marks = '❌'.repeat(wrong.length) + (solved ? '✅' : '') + (hinted ? '💡' : '');
  return `pnw daily ${dateOf(day)} ${marks} ${solved ? `${wrong.length + 1}/${TRIES}, streak ${streakOn(member, day)}` : `X/${TRIES}`}`;
}

export interface Standing {
  id: string;
  points: number;
  /** Equal points share a place. */
  place: number;
  streak: number;
}

/** Everyone with points in `month`, or in any, best first. */
export function standings(members: [string, Member][], today: number, month?: string): Standing[] {
  const rows = members
    .map(([id, member]) => {
      const months = month ? [member.pointsByMonth[month] ?? 0] : Object.values(member.pointsByMonth);
      return {
        id,
        points: months.reduce((total, points) => total + points, 0),
        place: 0,
        streak: streakOn(member, today),
      };
    })
    .filter(({ points }) => points > 0)
    .sort((a, b) => b.points - a.points || b.streak - a.streak || (a.id < b.id ? -1 : 1));
  for (const [i, row] of rows.entries()) row.place = rows[i - 1]?.points === row.points ? rows[i - 1].place : i + 1;
  return rows;
}
