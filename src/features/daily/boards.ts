import { serverOf } from '../../framework/access.js';
import { ButtonKind } from '../../framework/buttons.js';
import type { Context } from '../../framework/command.js';
import { onPress } from '../../framework/command.js';
import type { Reply } from '../../framework/reply.js';
import { UserError } from '../../text/errors.js';
import { paragraphs } from '../../text/format.js';
import { memberName } from '../../text/names.js';
import { claimShare, playerOf, progressOf } from './attempts.js';
import { gameOf } from './card.js';
import { clockOf } from './clock.js';
import { dailyKey, share, showBoard, showToday, watchPressedCard } from './daily-game.js';
import { dateOf } from './days.js';
import { guessingActions } from './guessing.js';
import { questionActions } from './legacy.js';
import type { DailyKey } from './puzzles.js';
import { dailyPuzzle, shownDaily, tagOf } from './puzzles.js';
import type { Daily } from './records.js';
import { isOver, rulesOf } from './scoring.js';
import { solvingActions } from './solving.js';

/** Under a shared result, which must not be taken for a card and overwritten. */
const play = new ButtonKind('daily.play', dailyKey, 'board');
const anyKind = (_: Daily): _ is Daily => true;

async function ownBoard(key: DailyKey, context: Context, isFromCard: boolean): Promise<Reply> {
  const shown = await shownDaily(context, key, anyKind);
  if (isFromCard) await watchPressedCard(shown, context);
  return gameOf(shown.daily).board(
    shown,
    await progressOf(context.services.records, playerOf(context), shown),
    context,
  );
}

async function todaysBoard(_: object, context: Context): Promise<Reply> {
  const { today: day } = await clockOf(context.services.records, serverOf(context));
  return ownBoard({ day, tag: tagOf(await dailyPuzzle(context, serverOf(context), day)) }, context, false);
}

async function shareResult(key: DailyKey, context: Context): Promise<Reply> {
  const [{ records }, player] = [context.services, playerOf(context)];
  const shown = await shownDaily(context, key, anyKind);
  const { attempt, streak } = await progressOf(records, player, shown);
  if (!isOver(attempt, rulesOf(shown.daily)))
    throw new UserError(`I have no finished board of yours for ${dateOf(key.day)}.`);
  if (!context.chat?.forcesPrivacy && !(await claimShare(records, player, key.day)))
    throw new UserError('You have shared this result already.');
  const { noun, verb, result } = gameOf(shown.daily);
  const [phrase, below] = await result(attempt, context);
  const isSolved = attempt.points !== undefined;
  return {
    text: paragraphs(
      `${memberName(player)} ${isSolved ? verb : 'missed'} the ${noun} of ${dateOf(key.day)}${phrase}${isSolved && streak > 1 ? `, streak ${streak}` : ''}`,
      below,
      context.chat?.forcesPrivacy && '-# This server shows my replies to you alone, so copy it to share it.',
    ),
    buttons: [[play.button('Play', shown)]],
  };
}

export const dailyActions = [
  onPress(showBoard, 'anyone', (key, context) => ownBoard(key, context, true)),
  onPress(play, 'anyone', (key, context) => ownBoard(key, context, false)),
  onPress(showToday, 'anyone', todaysBoard),
  onPress(share, 'anyone', shareResult),
  ...guessingActions,
  ...solvingActions,
  ...questionActions,
];
