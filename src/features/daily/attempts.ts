import { serverOf } from '../../framework/access.js';
import type { Context } from '../../framework/command.js';
import type { RecordAccess, Records } from '../../store/records.js';
import { noteOwned } from '../../store/user-index.js';
import { digest } from '../../text/digest.js';
import { UserError } from '../../text/errors.js';
import { dateOf, monthOf } from './days.js';
import type { ShownDaily } from './puzzles.js';
import { secretOf } from './puzzles.js';
import { type Attempt, membersOf, REPLAY_BLOCKS } from './records.js';
import type { Step } from './scoring.js';
import {
  ALL_TIME,
  attemptOf,
  DAILY_RULES,
  isOver,
  newcomer,
  pointsFor,
  rulesOf,
  withAttempt,
  withSolved,
} from './scoring.js';
import { streakOn } from './streaks.js';
import { countResult } from './tallies.js';
import { raiseTops } from './tops.js';
import { playableDays } from './uptime.js';

export interface Player {
  guildId: string;
  id: string;
  name?: string;
}

/** Stands for a member's go at one day, and names no one to whoever lacks the secret. */
export async function replayBlockId(records: RecordAccess, { guildId, id }: Player, day: number): Promise<string> {
  return digest(`spent:${await secretOf(records)}:${guildId}:${day}:${id}`);
}

export interface DailyProgress {
  attempt: Attempt;
  streak: number;
}

export async function progressOf(records: Records, player: Player, { day, clock }: ShownDaily): Promise<DailyProgress> {
  const member = await records.get(membersOf(player.guildId), player.id);
  return {
    attempt: attemptOf(member, day),
    streak: streakOn(member?.streaks ?? [], day, await playableDays(records, clock)),
  };
}

/** Takes a step in an open daily of any kind. The member, the day's tally and the leaderboard change together. */
export async function recordStep(
  records: Records,
  player: Player,
  { day, daily, clock }: ShownDaily,
  step: Step,
): Promise<DailyProgress & { changed: boolean }> {
  const { guildId, id, name } = player;
  const rules = rulesOf(daily);
  const wasPlayable = await playableDays(records, clock);
  return records.transaction(async (transaction) => {
    if (await transaction.get(REPLAY_BLOCKS, await replayBlockId(transaction, player, day))) {
      throw new UserError(
        `You began the puzzle of ${dateOf(day)} before your records were deleted, and each member has one go. The next puzzle counts again.`,
      );
    }
    const stored = await transaction.get(membersOf(guildId), id);
    const before = attemptOf(stored, day);
    const { attempt, isSolved } = isOver(before, rules) ? { attempt: before, isSolved: false } : step(before);
    const changed = isSolved || attempt !== before;
    let member = withAttempt(stored ?? { ...newcomer(Date.now()), name }, day, attempt);
    if (isSolved) {
      const points = pointsFor(attempt, rules);
      const place = await countResult(transaction, player, day, DAILY_RULES.fullPoints + 1 - points);
      member = withSolved(member, day, { ...attempt, points, place }, wasPlayable);
      await raiseTops(transaction, guildId, [[id, member]], [monthOf(day), ALL_TIME]);
    } else if (changed && isOver(attempt, rules)) await countResult(transaction, player, day, undefined);
    if (changed) transaction.set(membersOf(guildId), id, member);
    if (changed && !stored) noteOwned(transaction, id, 'server', guildId);
    return { attempt: attemptOf(member, day), streak: streakOn(member.streaks, day, wasPlayable), changed };
  });
}

/** Says whether this is the first time that the member shares that day's result. */
export async function claimShare(records: Records, { guildId, id }: Player, day: number): Promise<boolean> {
  const { before, after } = await records.update(membersOf(guildId), id, (member) => {
    const attempt = member?.attempts[day];
    return member && attempt && !attempt.shared ? withAttempt(member, day, { ...attempt, shared: true }) : member;
  });
  return before !== after;
}

/** Makes no record: a member who has not played, or has been forgotten, stays unknown. */
export async function refreshName(records: Records, { guildId, id, name }: Player): Promise<void> {
  await records.update(membersOf(guildId), id, (member) =>
    member && name !== undefined && member.name !== name ? { ...member, name } : member,
  );
}

export function playerOf(context: Context): Player {
  return { guildId: serverOf(context), id: context.caller.id, name: context.caller.name };
}
