import { ASK_FOR_GUESS, boardView, guessesField, shareGrid, withGuess } from '../../exercises/hidden-board.js';
import type { Board } from '../../exercises/hidden-word.js';
import { GUESSES, readGuess, stateOf } from '../../exercises/hidden-word.js';
import { serverOf } from '../../framework/access.js';
import { ButtonKind } from '../../framework/buttons.js';
import { type Action, type Context, onPress } from '../../framework/command.js';
import type { Button, Reply } from '../../framework/reply.js';
import { runTask } from '../../queries/context.js';
import { StoreUnavailable } from '../../store/records.js';
import { UserError } from '../../text/errors.js';
import { checked } from '../../text/fields.js';
import { code, counted, echo, paragraphs } from '../../text/format.js';
import { memberName } from '../../text/names.js';
import { localTime } from '../../text/time.js';
import { claimShare, type DailyProgress, playerOf, progressOf, recordAnswer } from './attempts.js';
import { dailyHeading, dailyKey, guessDaily, showBoard } from './card.js';
import { dateOf, GRACE_MS, isOpen, startOf } from './days.js';
import { puzzleGone, shownDaily } from './puzzles.js';
import type { Attempt, HiddenDaily } from './records.js';
import { watchCard } from './tallies.js';

type Key = { day: number; tag: string };

const guessAgain = new ButtonKind('daily.again', dailyKey, 'in-place', ASK_FOR_GUESS);
const replay = new ButtonKind('daily.replay', { ...dailyKey, guesses: guessesField }, 'in-place', ASK_FOR_GUESS);
/** Under a shared result, which must not be taken for a card and overwritten. */
const play = new ButtonKind('daily.play', dailyKey, 'privately');
const share = new ButtonKind('daily.share', dailyKey, 'publicly');

async function hiddenOf(key: Key, context: Context): Promise<HiddenDaily> {
  const daily = await shownDaily(context.services.records, serverOf(context), key);
  if ('puzzle' in daily) throw puzzleGone(key.day);
  return daily;
}

function guessesOf({ wrong, points }: Attempt, word: string): string[] {
  return points === undefined ? wrong : [...wrong, word];
}

/** A reply's id is not known until someone presses one of its buttons. */
async function watchPressedCard({ day }: Key, context: Context): Promise<void> {
  const { chat } = context;
  if (!chat?.pressed || chat.pressed.isPrivate || chat.pressed.holdsButton === false || !chat.isInstalledInServer)
    return;
  const card = { channelId: chat.channelId, messageId: chat.pressed.id };
  await context.services.records.transaction((transaction) => watchCard(transaction, serverOf(context), day, card));
}

function boardReply({ day }: Key, board: Board, remark: string, buttons: Button[][]): Reply {
  const { text, picture } = boardView(board, remark);
  return { text: paragraphs(dailyHeading(day), text), picture, buttons };
}

async function scoredBoard(
  key: Key,
  word: string,
  progress: DailyProgress,
  context: Context,
  note = '',
): Promise<Reply> {
  const { attempt, streak } = progress;
  const board = await runTask(context, 'quick', 'puzzles.boardOf', word, guessesOf(attempt, word));
  const remark = {
    playing: note,
    found: `${note || `You earn ${counted(attempt.points ?? 0, 'point')}.`}${streak > 1 ? ` Your streak is ${streak} days.` : ''}`,
    lost: `The word is revealed when the day closes, at ${localTime(startOf(key.day + 1) + GRACE_MS)}.`,
  }[board.state];
  const button =
    board.state === 'playing'
      ? guessAgain.button('Guess', key, { style: 'primary' })
      : share.button('Share', key, { style: 'primary' });
  return boardReply(key, board, remark, [[button]]);
}

/** A closed day is no secret, and its guesses are kept in the button alone. */
async function unscoredBoard(key: Key, word: string, guesses: string[], context: Context): Promise<Reply> {
  const board = await runTask(context, 'quick', 'puzzles.boardOf', word, guesses);
  const remark = `${board.state === 'lost' ? `The word was ${code(word)}. ` : ''}This day has closed, so it changes no score.`;
  const buttons =
    board.state === 'playing' ? [[replay.button('Guess', { ...key, guesses }, { style: 'primary' })]] : [];
  return boardReply(key, board, remark, buttons);
}

async function storedGuesses({ day }: Key, word: string, context: Context): Promise<string[]> {
  return guessesOf((await progressOf(context.services.records, playerOf(context), day)).attempt, word);
}

async function score(key: Key, context: Context, typed: string): Promise<Reply> {
  const { day } = key;
  const inTime = isOpen(day, Date.now());
  const daily = await hiddenOf(key, context);
  const { word } = daily;
  const guess = readGuess(typed, word.length);
  if (!inTime) {
    const stored = await storedGuesses(key, word, context);
    return unscoredBoard(key, word, withGuess(stateOf(word, stored) === 'playing' ? stored : [], guess), context);
  }
  await watchPressedCard(key, context);
  const answer = { day, word: guess, right: guess === word };
  const progress = await recordAnswer(context.services.records, playerOf(context), daily, answer);
  const { points } = progress.attempt;
  const repeat =
    points === undefined
      ? 'You had sent that one already, so it cost nothing.'
      : `You had found it already, for ${counted(points, 'point')}.`;
  return scoredBoard(key, word, progress, context, progress.changed ? '' : repeat);
}

async function takeGuess(key: Key, context: Context, typed: string): Promise<Reply> {
  try {
    return await score(key, context, typed);
  } catch (error) {
    if (!(error instanceof StoreUnavailable)) throw error;
    return {
      text: `**Your guess ${error.mayBeSaved ? 'may not have been' : 'was not'} saved**, because the store of scores is not answering. Send ${echo(typed)} again in a minute; it will count once.`,
      buttons: [[guessAgain.button('Guess', key, { style: 'primary' })]],
    };
  }
}

async function ownBoard(key: Key, context: Context, isFromCard: boolean): Promise<Reply> {
  const { word } = await hiddenOf(key, context);
  if (!isOpen(key.day, Date.now())) return unscoredBoard(key, word, await storedGuesses(key, word, context), context);
  if (isFromCard) await watchPressedCard(key, context);
  return scoredBoard(key, word, await progressOf(context.services.records, playerOf(context), key.day), context);
}

async function takeReplay(
  { guesses, ...key }: Key & { guesses: string[] },
  context: Context,
  typed: string,
): Promise<Reply> {
  const { word } = await hiddenOf(key, context);
  // A clock that was ahead may have made this button for a day that is open after all.
  if (isOpen(key.day, Date.now())) return takeGuess(key, context, typed);
  const fit = guesses.every((guess) => guess.length === word.length);
  return unscoredBoard(key, word, withGuess(checked(guesses, fit), readGuess(typed, word.length)), context);
}

async function shareResult(key: Key, context: Context): Promise<Reply> {
  const { records } = context.services;
  const { word } = await hiddenOf(key, context);
  const player = playerOf(context);
  const { attempt, streak } = await progressOf(records, player, key.day);
  const board = await runTask(context, 'quick', 'puzzles.boardOf', word, guessesOf(attempt, word));
  if (board.state === 'playing') throw new UserError(`I have no finished board of yours for ${dateOf(key.day)}.`);
  if (!context.chat?.forcesPrivacy && !(await claimShare(records, player, key.day)))
    throw new UserError('You have shared this result already.');
  const result =
    board.state === 'found'
      ? `found the word of ${dateOf(key.day)} in ${board.rows.length}/${GUESSES}${streak > 1 ? `, streak ${streak}` : ''}`
      : `missed the word of ${dateOf(key.day)}: X/${GUESSES}`;
  return {
    text: paragraphs(
      `${memberName(player)} ${result}`,
      shareGrid(board),
      context.chat?.forcesPrivacy && '-# This server shows my replies to you alone, so copy it to share it.',
    ),
    buttons: [[play.button('Play', key)]],
  };
}

export const guessingActions: Action[] = [
  onPress(guessDaily, 'anyone', takeGuess),
  onPress(guessAgain, 'anyone', takeGuess),
  onPress(showBoard, 'anyone', (key, context) => ownBoard(key, context, true)),
  onPress(play, 'anyone', (key, context) => ownBoard(key, context, false)),
  onPress(replay, 'anyone', takeReplay),
  onPress(share, 'anyone', shareResult),
];
