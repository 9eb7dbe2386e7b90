import { serverOf } from '../../framework/access.js';
import type { Context } from '../../framework/command.js';
import type { RecordAccess, Records } from '../../store/records.js';
import type { Transaction } from '../../store/transaction.js';
import { noteOwned } from '../../store/user-index.js';
import { digest } from '../../text/digest.js';
import { UserError } from '../../text/errors.js';
import { dateOf, dayOf, monthOf } from './days.js';
import { secretOf } from './puzzles.js';
import { type Attempt, type Daily, type Member, membersOf, REPLAY_BLOCKS } from './records.js';
import {
  ALL_TIME,
  afterAnswer,
  attemptOf,
  type DailyAnswer,
  isOver,
  newcomer,
  rulesOf,
  withAttempt,
} from './scoring.js';
import { outagesBefore, streakOn } from './streaks.js';
import { countResult } from './tallies.js';
import { raiseTops } from './tops.js';

export interface Player {
  guildId: string;
  id: string;
  name?: string;
}

/** Stands for a member's go at one day, and names no one to whoever lacks the secret. */
export async function replayBlockId(records: RecordAccess, { guildId, id }: Player, day: number): Promise<string> {
  return digest(`spent:${await secretOf(records)}:${guildId}:${day}:${id}`);
}

/** Changes a member's record for an open day, making it if need be. */
export async function changeMember(
  transaction: Transaction,
  player: Player,
  day: number,
  change: (member: Member) => Member,
): Promise<{ member: Member; changed: boolean }> {
  const { guildId, id, name } = player;
  if (await transaction.get(REPLAY_BLOCKS, await replayBlockId(transaction, player, day))) {
    throw new UserError(
      `You began the puzzle of ${dateOf(day)} before your records were deleted, and each member has one go. The next puzzle counts again.`,
    );
  }
  const { before, after } = await transaction.update(membersOf(guildId), id, (current) =>
    change(current ?? { ...newcomer(Date.now()), name }),
  );
  if (!before) noteOwned(transaction, id, 'server', guildId);
  return { member: after, changed: before !== after };
}

export interface DailyProgress {
  attempt: Attempt;
  streak: number;
}

export async function progressOf(records: Records, player: Player, day: number): Promise<DailyProgress> {
  const member = await records.get(membersOf(player.guildId), player.id);
  const outages = await outagesBefore(records, dayOf(Date.now()));
  return { attempt: attemptOf(member, day), streak: streakOn(member?.streaks ?? [], day, outages) };
}

/** Scores an answer to an open daily. One that was sent before changes nothing. */
export async function recordAnswer(
  records: Records,
  player: Player,
  daily: Daily,
  answer: DailyAnswer,
): Promise<DailyProgress & { changed: boolean }> {
  const { day } = answer;
  const rules = rulesOf(daily);
  const outages = await outagesBefore(records, dayOf(Date.now()));
  return records.transaction(async (transaction) => {
    const { member, changed } = await changeMember(transaction, player, day, (current) =>
      afterAnswer(current, answer, rules, outages),
    );
    const attempt = attemptOf(member, day);
    const isSolved = attempt.points !== undefined;
    if (changed && isOver(attempt, rules) && 'word' in daily)
      await countResult(transaction, player, day, isSolved ? attempt.wrong.length + 1 : undefined);
    if (changed && isSolved)
      await raiseTops(transaction, player.guildId, [[player.id, member]], [monthOf(day), ALL_TIME]);
    return { attempt, streak: streakOn(member.streaks, day, outages), changed };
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
