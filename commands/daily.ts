import { type BackgroundContext, type Context, defineCommand, onPress } from '../src/framework/command.js';
import { hidden } from '../src/framework/options.js';
import type { Reply } from '../src/framework/reply.js';
import { MAX_LISTED_LENGTH } from '../src/input/limits.js';
import { parseWord } from '../src/input/words.js';
import { dailiesOf, membersOf, SCHEDULES } from '../src/play/collections.js';
import { dailyPuzzle } from '../src/play/daily.js';
import { dateOf, dayOf, isOpen } from '../src/play/days.js';
import { DailyPoster } from '../src/play/posting.js';
import { afterAnswer, afterHint, attemptOf, isOver, shareLine, TRIES } from '../src/play/scoring.js';
import { givenWord, type Puzzle } from '../src/puzzles/puzzle.js';
import { runTask } from '../src/queries/context.js';
import { StoreUnavailable } from '../src/store/records.js';
import { UserError } from '../src/text/errors.js';
import { block, code, counted, paragraphs } from '../src/text/format.js';
import { answerDaily, dailyButtons, dailyReply, hintDaily } from './shared/daily-card.js';
import { serverOf } from './shared/servers.js';

/** Only a puzzle that was shown exists, so no button can reach tomorrow's. */
async function puzzleOf(day: number, context: Context): Promise<Puzzle> {
  const daily = await context.services.records.get(dailiesOf(serverOf(context)), String(day));
  if (!daily)
    throw new UserError(`I have no puzzle for ${dateOf(day)} in this server. ${code('/pnw daily')} shows today's.`);
  return daily.puzzle;
}

async function score(day: number, answer: string, context: Context): Promise<Reply> {
  const { records } = context.services;
  const { caller } = context;
  const inTime = isOpen(day, Date.now());
  const puzzle = await puzzleOf(day, context);
  const { right, why } = await runTask(context, 'quick', 'puzzles.judge', puzzle, answer);
  const verdict = `${right ? '**Right!**' : '**Not right.**'} ${why}`;
  if (!inTime)
    return { text: paragraphs(verdict, `The puzzle of ${dateOf(day)} has closed, so this changes no score.`) };

  const { before, after } = await records.update(membersOf(serverOf(context)), caller.id, (member) =>
    afterAnswer(member, day, answer, right),
  );
  const attempt = attemptOf(after, day);
  if (!isOver(attempt)) {
    const left = `You have ${counted(TRIES - attempt.wrong.length, 'try', 'tries')} left.`;
    return {
      text: paragraphs(verdict, before === after ? `You had sent that one already, so it cost nothing. ${left}` : left),
      buttons: dailyButtons(day),
    };
  }
  const share = paragraphs('A line to share, which gives nothing away:', block(shareLine(after, day)));
  if (attempt.points !== undefined) {
    const points = counted(attempt.points, 'point');
    return {
      text: paragraphs(
        before === after ? `You have already solved this one, for ${points}.` : `${verdict} You earn ${points}.`,
        share,
      ),
    };
  }
  const solution = await runTask(context, 'quick', 'puzzles.solutionText', puzzle);
  return { text: paragraphs(before !== after && verdict, `You have no tries left. The solution: ${solution}`, share) };
}

async function takeAnswer({ day }: { day: number }, context: Context, typed: string): Promise<Reply> {
  const answer = parseWord(typed, MAX_LISTED_LENGTH);
  try {
    return await score(day, answer, context);
  } catch (error) {
    if (!(error instanceof StoreUnavailable)) throw error;
    return {
      text: `**Your answer was not saved**, because the store of scores is not answering. Send ${code(answer)} again in a minute; it will count once.`,
      buttons: [[answerDaily.button('Answer', { day }, { style: 'primary' })]],
    };
  }
}

async function giveHint({ day }: { day: number }, context: Context): Promise<Reply> {
  const puzzle = await puzzleOf(day, context);
  if (isOpen(day, Date.now()))
    await context.services.records.update(membersOf(serverOf(context)), context.caller.id, (member) =>
      afterHint(member, day),
    );
  return { text: `**Hint.** ${await runTask(context, 'quick', 'puzzles.hint', puzzle)}` };
}

function postWhatIsDue(context: BackgroundContext): Promise<void> {
  return new DailyPoster(context, async (channelId, { day, today, yesterday }, nonce) => {
    const solution =
      yesterday &&
      `Yesterday's solution, for ${code(givenWord(yesterday.puzzle))}: ${await runTask(context, 'quick', 'puzzles.solutionText', yesterday.puzzle)}`;
    await context.post(channelId, dailyReply(today, day, solution), nonce);
  }).postWhatIsDue();
}

export default defineCommand({
  summary: "Today's puzzle for this server, for points and streaks",
  example: '',
  options: { hidden },
  terminal: 'never',
  async run(_, context) {
    const guildId = serverOf(context);
    const day = dayOf(Date.now());
    const daily = await dailyPuzzle(context, guildId, day);
    const problem = (await context.services.records.get(SCHEDULES, guildId))?.problem;
    return dailyReply(daily, day, problem && `The last automatic post failed. ${problem}`);
  },
  actions: [onPress(answerDaily, takeAnswer), onPress(hintDaily, giveHint)],
  background: postWhatIsDue,
});
