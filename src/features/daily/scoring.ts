import { GUESSES } from '../../exercises/hidden-word.js';
import { monthOf } from './days.js';
import type { Attempt, Daily, Member } from './records.js';
import type { Playable } from './streaks.js';
import { streakOn, withDay } from './streaks.js';

/** Each wrong try and each hint takes one off the full points, down to 1. */
export interface Rules {
  tries: number;
  fullPoints: number;
}

export const DAILY_RULES: Rules = { tries: GUESSES, fullPoints: 6 };
export const QUESTION_RULES: Rules = { tries: 3, fullPoints: 4 };
/** A week, so that a clock that is some days ahead does not drop the real day's attempt. */
export const DAYS_KEPT = 7;

export function rulesOf(daily: Daily): Rules {
  return 'puzzle' in daily ? QUESTION_RULES : DAILY_RULES;
}

export function newcomer(now: number): Member {
  return { createdAt: now, pointsByMonth: {}, solved: 0, streaks: [], bestStreak: 0, attempts: {} };
}

export function attemptOf(member: Member | undefined, day: number): Attempt {
  return member?.attempts[day] ?? { wrong: [], hinted: false };
}

export function isOver({ wrong, points }: Attempt, { tries }: Rules): boolean {
  return points !== undefined || wrong.length >= tries;
}

export function withAttempt(member: Member, day: number, attempt: Attempt): Member {
  const recent = Object.entries(member.attempts).filter(([each]) => Number(each) >= day - DAYS_KEPT);
  return { ...member, attempts: { ...Object.fromEntries(recent), [day]: attempt } };
}

/** What an answer or a move makes of an attempt. It gives the same attempt if it changes nothing. */
export type Step = (attempt: Attempt) => { attempt: Attempt; isSolved: boolean };

/** A typed answer. Sending a wrong one again is harmless. */
export function answering(word: string, right: boolean): Step {
  return (attempt) => ({
    attempt: right || attempt.wrong.includes(word) ? attempt : { ...attempt, wrong: [...attempt.wrong, word] },
    isSolved: right,
  });
}

export function pointsFor({ wrong, hinted, hints = 0 }: Attempt, { fullPoints }: Rules): number {
  return Math.max(1, fullPoints - wrong.length - Number(hinted) - hints);
}

export function withSolved(
  member: Member,
  day: number,
  attempt: Attempt & { points: number },
  wasPlayable: Playable,
): Member {
  const month = monthOf(day);
  const streaks = withDay(member.streaks, day, wasPlayable);
  return {
    ...withAttempt(member, day, attempt),
    pointsByMonth: { ...member.pointsByMonth, [month]: (member.pointsByMonth[month] ?? 0) + attempt.points },
    solved: member.solved + 1,
    streaks,
    // A late answer may complete a streak that ends the day after.
    bestStreak: Math.max(member.bestStreak, streakOn(streaks, day + 1, wasPlayable)),
  };
}

/** The period that is no month. */
export const ALL_TIME = 'all';

export function pointsIn({ pointsByMonth }: Member, period: string): number {
  if (period !== ALL_TIME) return pointsByMonth[period] ?? 0;
  return Object.values(pointsByMonth).reduce((total, points) => total + points, 0);
}
