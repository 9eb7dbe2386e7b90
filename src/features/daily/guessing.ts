import { range } from '../../engine/numbers.js';
import type { AnswerBox } from '../../exercises/exercise.js';
import {
  ASK_FOR_GUESS,
  boardView,
  guessesField,
  hiddenQuestion,
  shareGrid,
  withGuess,
} from '../../exercises/hidden-board.js';
import { GUESSES, readGuess, stateOf } from '../../exercises/hidden-word.js';
import { serverOf } from '../../framework/access.js';
import { ButtonKind } from '../../framework/buttons.js';
import type { Context } from '../../framework/command.js';
import { onPress } from '../../framework/command.js';
import type { Reply } from '../../framework/reply.js';
import { runTask } from '../../queries/context.js';
import { orSlip } from '../../text/errors.js';
import type { State } from '../../text/fields.js';
import { checked } from '../../text/fields.js';
import { code, paragraphs } from '../../text/format.js';
import { localTime } from '../../text/time.js';
import type { DailyProgress } from './attempts.js';
import { playerOf, progressOf, recordStep } from './attempts.js';
import type { DailyGame } from './daily-game.js';
import {
  CLOSED,
  dailyHeading,
  dailyKey,
  earnedText,
  keepingTyped,
  share,
  showBoard,
  todayButton,
  watchPressedCard,
} from './daily-game.js';
import type { DailyKey, ShownDaily } from './puzzles.js';
import { shownDaily } from './puzzles.js';
import type { Attempt, Daily, HiddenDaily } from './records.js';
import { membersOf } from './records.js';
import { answering, attemptOf, DAILY_RULES, isOver } from './scoring.js';

type Shown = ShownDaily<HiddenDaily>;
const isHidden = (daily: Daily): daily is HiddenDaily => 'word' in daily;

const guessOnCard = new ButtonKind('daily.guess', dailyKey, 'board', ASK_FOR_GUESS);
const guessAgain = new ButtonKind('daily.again', dailyKey, 'board', ASK_FOR_GUESS);
const replay = new ButtonKind('daily.replay', { ...dailyKey, guesses: guessesField }, 'board', ASK_FOR_GUESS);

function guessesOf({ wrong, points }: Attempt, word: string): string[] {
  return points === undefined ? wrong : [...wrong, word];
}

async function scoredBoard(shown: Shown, progress: DailyProgress, context: Context, note?: string): Promise<Reply> {
  const {
    day,
    daily: { word },
    clock,
  } = shown;
  const board = await runTask(context, 'quick', 'puzzles.boardOf', word, guessesOf(progress.attempt, word));
  const remark = {
    playing: '',
    found: earnedText(progress),
    lost: `The word is revealed when the day closes, at ${localTime(clock.closingOf(day))}.`,
  }[board.state];
  const button = board.state === 'playing' ? guessAgain.button('Guess', shown) : share.button('Share', shown);
  return {
    text: paragraphs(dailyHeading(day), boardView(board, remark).text, note),
    buttons: [[{ ...button, style: 'primary' }]],
  };
}

/** A closed day is no secret, and its guesses are kept in the button alone. */
async function unscoredBoard(shown: Shown, guesses: string[], context: Context, note?: string): Promise<Reply> {
  const { word } = shown.daily;
  const board = await runTask(context, 'quick', 'puzzles.boardOf', word, guesses);
  const remark = `${board.state === 'lost' ? `The word was ${code(word)}. ` : ''}${CLOSED}`;
  const onward = board.state === 'playing' ? [replay.button('Guess', { ...shown, guesses }, { style: 'primary' })] : [];
  return {
    text: paragraphs(dailyHeading(shown.day), boardView(board, remark).text, note),
    buttons: [[...onward, todayButton()]],
  };
}

/** `replayed` are the guesses of a closed day's button. A clock that was ahead may have made one for an open day. */
async function score(
  { guesses: replayed, ...key }: DailyKey & { guesses?: string[] },
  context: Context,
  typed: string,
): Promise<Reply> {
  const shown = await shownDaily(context, key, isHidden);
  const [{ records }, { word }] = [context.services, shown.daily];
  const { result: guess, slip } = await orSlip(async () => readGuess(typed, word.length));
  if (!shown.clock.isOpen(key.day)) {
    const stored = guessesOf((await progressOf(records, playerOf(context), shown)).attempt, word);
    const earlier = replayed ?? (stateOf(word, stored) === 'playing' ? stored : []);
    checked(
      earlier,
      earlier.every(({ length }) => length === word.length),
    );
    return unscoredBoard(shown, guess ? withGuess(earlier, guess) : earlier, context, slip);
  }
  await watchPressedCard(shown, context);
  if (!guess) return scoredBoard(shown, await progressOf(records, playerOf(context), shown), context, slip);
  const progress = await recordStep(records, playerOf(context), shown, answering(guess, guess === word));
  const repeat = isOver(progress.attempt, DAILY_RULES)
    ? 'This board was finished already.'
    : 'You had sent that one already, so it cost nothing.';
  return scoredBoard(shown, progress, context, progress.changed ? undefined : repeat);
}

function takeGuess(key: State<typeof dailyKey>, context: Context, typed: string): Promise<Reply> {
  return keepingTyped(typed, guessAgain.button('Guess', key, { style: 'primary' }), () => score(key, context, typed));
}

async function guessBox({ guesses, ...key }: DailyKey & { guesses?: string[] }, context: Context): Promise<AnswerBox> {
  const { word } = (await shownDaily(context, key, isHidden)).daily;
  const member = await context.services.records.get(membersOf(serverOf(context)), context.caller.id);
  const made = guesses ?? attemptOf(member, key.day).wrong;
  return {
    question: boardView(
      await runTask(context, 'quick', 'puzzles.boardOf', word, stateOf(word, made) === 'playing' ? made : []),
    ).text,
  };
}

export function hiddenWordDaily(daily: HiddenDaily): DailyGame {
  const { word } = daily;
  return {
    noun: 'word',
    verb: 'found',
    terms: `Only you see your guesses. It earns ${DAILY_RULES.fullPoints} points, less one for each wrong guess.`,
    spreadLabels: ['guesses', ...range(1, GUESSES).map(String), 'missed'],
    card: async (shown) => ({
      text: hiddenQuestion(word.length),
      buttons: [[guessOnCard.button('Guess', shown, { style: 'primary' }), showBoard.button('My board', shown)]],
    }),
    board: (shown, progress, context) =>
      shown.clock.isOpen(shown.day)
        ? scoredBoard({ ...shown, daily }, progress, context)
        : unscoredBoard({ ...shown, daily }, guessesOf(progress.attempt, word), context),
    async result(attempt, context) {
      const board = await runTask(context, 'quick', 'puzzles.boardOf', word, guessesOf(attempt, word));
      return [board.state === 'found' ? ` in ${board.rows.length}/${GUESSES}` : `: X/${GUESSES}`, shareGrid(board)];
    },
    solution: async () => ` ${code(word)}. `,
  };
}

export const guessingActions = [guessOnCard, guessAgain, replay].map((kind) =>
  onPress(kind as typeof guessAgain, 'anyone', takeGuess, guessBox),
);
