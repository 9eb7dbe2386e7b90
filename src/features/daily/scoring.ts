import { GUESSES } from '../../exercises/hidden-word.js';
import { monthOf } from './days.js';
import type { Attempt, Daily, Member, Outage } from './records.js';
import { streakOn, withDay } from './streaks.js';

/** Each wrong try, and a hint, takes one off the full points. */
export interface Rules {
  tries: number;
  fullPoints: number;
}

export const HIDDEN_RULES: Rules = { tries: GUESSES, fullPoints: GUESSES };
export const QUESTION_RULES: Rules = { tries: 3, fullPoints: 4 };
/** A week, so that a clock that is some days ahead does not drop the real day's attempt. */
export const DAYS_KEPT = 7;

export function rulesOf(daily: Daily): Rules {
  return 'word' in daily ? HIDDEN_RULES : QUESTION_RULES;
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

export interface DailyAnswer {
  day: number;
  word: string;
  right: boolean;
}

/** The same record if the answer changes nothing, so that sending one again is harmless. */
export function afterAnswer(
  member: Member,
  { day, word, right }: DailyAnswer,
  rules: Rules,
  outages: Outage[],
): Member {
  const attempt = attemptOf(member, day);
  if (isOver(attempt, rules) || attempt.wrong.includes(word)) return member;
  if (!right) return withAttempt(member, day, { ...attempt, wrong: [...attempt.wrong, word] });

  const points = rules.fullPoints - attempt.wrong.length - Number(attempt.hinted);
  const month = monthOf(day);
  const streaks = withDay(member.streaks, day, outages);
  return {
    ...withAttempt(member, day, { ...attempt, points }),
    pointsByMonth: { ...member.pointsByMonth, [month]: (member.pointsByMonth[month] ?? 0) + points },
    solved: member.solved + 1,
    streaks,
    // A late answer may complete a streak that ends the day after.
    bestStreak: Math.max(member.bestStreak, streakOn(streaks, day + 1, outages)),
  };
}

export function afterHint(member: Member, day: number): Member {
  const attempt = attemptOf(member, day);
  return isOver(attempt, QUESTION_RULES) || attempt.hinted
    ? member
    : withAttempt(member, day, { ...attempt, hinted: true });
}

/** The period that is no month. */
export const ALL_TIME = 'all';

export function pointsIn({ pointsByMonth }: Member, period: string): number {
  if (period !== ALL_TIME) return pointsByMonth[period] ?? 0;
  return Object.values(pointsByMonth).reduce((total, points) => total + points, 0);
}
