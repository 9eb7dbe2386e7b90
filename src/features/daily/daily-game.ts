import { serverOf } from '../../framework/access.js';
import { ButtonKind } from '../../framework/buttons.js';
import type { Context } from '../../framework/command.js';
import type { Button, Reply } from '../../framework/reply.js';
import type { QueryContext } from '../../queries/context.js';
import { StoreUnavailable } from '../../store/records.js';
import { integerField, textField } from '../../text/fields.js';
import { counted, echo } from '../../text/format.js';
import type { DailyProgress } from './attempts.js';
import { dateOf } from './days.js';
import type { ShownDaily } from './puzzles.js';
import type { Attempt } from './records.js';
import { watchCard } from './tallies.js';

export const dayField = integerField(0, 1_000_000);
export const dailyKey = { day: dayField, tag: textField(/^[0-9a-f]{8}$/) };
export const showBoard = new ButtonKind('daily.board', dailyKey, 'board');
export const share = new ButtonKind('daily.share', dailyKey, 'publicly');
export const showToday = new ButtonKind('daily.today', {}, 'board');

/** What differs between the daily's games. Cards, counts, sharing, recaps and streaks are the same for all. */
export interface DailyGame {
  /** As in "Yesterday's word" and "found the word". */
  noun: string;
  verb: string;
  /** Public, so nothing in it may follow from the solution. */
  card(shown: ShownDaily, context: QueryContext): Promise<Reply>;
  /** What it earns. */
  terms: string;
  /** A member's own board. */
  board(shown: ShownDaily, progress: DailyProgress, context: Context): Promise<Reply>;
  /** How a finished attempt went, with nothing that gives the solution away: a phrase, and any lines below it. */
  result(attempt: Attempt, context: QueryContext): Promise<[phrase: string, below?: string]>;
  solution(context: QueryContext): Promise<string>;
  /** The heading of the recap's bars, and the label of each. Without them it has none. */
  spreadLabels?: string[];
}

export function dailyHeading(day: number): string {
  return `**Daily puzzle, ${dateOf(day)}**`;
}

export const todayButton = (): Button => showToday.button("Today's puzzle", {});
export const CLOSED = 'This day has closed, so it changes no score.';

export function earnedText({ attempt: { points = 0 }, streak }: DailyProgress): string {
  return `You earn ${counted(points, 'point')}.${streak > 1 ? ` Your streak is ${streak} days.` : ''}`;
}

/** A reply's id is not known until someone presses one of its buttons. */
export async function watchPressedCard({ day, clock }: ShownDaily, context: Context): Promise<void> {
  const { chat } = context;
  if (!chat?.pressed || chat.pressed.isPrivate || chat.pressed.holdsButton === false) return;
  if (!chat.isInstalledInServer || !clock.isOpen(day)) return;
  const card = { channelId: chat.channelId, messageId: chat.pressed.id };
  await context.services.records.transaction((transaction) => watchCard(transaction, serverOf(context), day, card));
}

/** Where the store fails, keeps what was typed and a button for sending it again. */
export async function keepingTyped(typed: string, again: Button, save: () => Promise<Reply>): Promise<Reply> {
  return save().catch((error) => {
    if (!(error instanceof StoreUnavailable)) throw error;
    return {
      text: `**Your ${again.label.toLowerCase()} ${error.mayBeSaved ? 'may not have been' : 'was not'} saved**, because the store of scores is not answering. Send ${echo(typed)} again in a minute; it will count once.`,
      buttons: [[again]],
    };
  });
}
