import { serverOf } from '../../framework/access.js';
import { ButtonKind } from '../../framework/buttons.js';
import { type Action, type Context, onPress } from '../../framework/command.js';
import type { Reply } from '../../framework/reply.js';
import { MAX_KERNEL_LENGTH } from '../../input/limits.js';
import { parseWord } from '../../input/words.js';
import { runTask } from '../../queries/context.js';
import { StoreUnavailable } from '../../store/records.js';
import { block, code, counted, paragraphs } from '../../text/format.js';
import { showHint } from '../practice/practice.js';
import { askForWord } from '../words/words.js';
import { changeMember, type DailyProgress, playerOf, recordAnswer } from './attempts.js';
import { dayField, hintQuestion, questionButtons, solveQuestion } from './card.js';
import { dateOf, isOpen } from './days.js';
import { type DailyKey, puzzleGone, shownDaily, tagOf } from './puzzles.js';
import type { QuestionDaily } from './records.js';
import { afterHint, isOver, QUESTION_RULES } from './scoring.js';

// The `fill` and `repair` dailies that format 1 stored. They can be finished and replayed, and their buttons work.

const { tries: TRIES } = QUESTION_RULES;
const untaggedAnswer = new ButtonKind('daily.answer', { day: dayField }, 'privately', askForWord('Daily puzzle'));
const untaggedHint = new ButtonKind('daily.hint', { day: dayField }, 'privately');

async function questionOf(key: DailyKey, context: Context): Promise<QuestionDaily> {
  const daily = await shownDaily(context.services.records, serverOf(context), key);
  if ('word' in daily) throw puzzleGone(key.day);
  return daily;
}

function shareLine({ attempt: { wrong, hinted, points }, streak }: DailyProgress, day: number): string[] {
  const solved = points !== undefined;
  const marks = '❌'.repeat(wrong.length) + (solved ? '✅' : '') + (hinted ? '💡' : '');
  return [
    `pnw daily ${dateOf(day)}`,
    `${marks} ${solved ? `${wrong.length + 1}/${TRIES}, streak ${streak}` : `X/${TRIES}`}`,
  ];
}

async function score(key: DailyKey, word: string, context: Context): Promise<Reply> {
  const { day } = key;
  const inTime = isOpen(day, Date.now());
  const daily = await questionOf(key, context);
  const { right, why } = await runTask(context, 'quick', 'exercises.judge', daily.puzzle, word);
  const verdict = `${right ? '**Right!**' : '**Not right.**'} ${why}`;
  if (!inTime)
    return { text: paragraphs(verdict, `The puzzle of ${dateOf(day)} has closed, so this changes no score.`) };

  const progress = await recordAnswer(context.services.records, playerOf(context), daily, { day, word, right });
  const { attempt, changed } = progress;
  if (!isOver(attempt, QUESTION_RULES)) {
    const left = `You have ${counted(TRIES - attempt.wrong.length, 'try', 'tries')} left.`;
    return {
      text: paragraphs(verdict, changed ? left : `You had sent that one already, so it cost nothing. ${left}`),
      buttons: questionButtons({ day, tag: tagOf(daily) }),
    };
  }
  const share = paragraphs('A result to share, which gives nothing away:', block(shareLine(progress, day)));
  if (attempt.points !== undefined) {
    const points = counted(attempt.points, 'point');
    return {
      text: paragraphs(
        changed ? `${verdict} You earn ${points}.` : `You have already solved this one, for ${points}.`,
        share,
      ),
    };
  }
  const solution = await runTask(context, 'quick', 'exercises.explain', daily.puzzle);
  return { text: paragraphs(changed && verdict, `You have no tries left. The solution: ${solution}`, share) };
}

async function takeAnswer({ day, tag }: DailyKey, context: Context, typed: string): Promise<Reply> {
  const word = parseWord(typed, MAX_KERNEL_LENGTH);
  try {
    return await score({ day, tag }, word, context);
  } catch (error) {
    if (!(error instanceof StoreUnavailable)) throw error;
    return {
      text: `**Your answer ${error.mayBeSaved ? 'may not have been' : 'was not'} saved**, because the store of scores is not answering. Send ${code(word)} again in a minute; it will count once.`,
      buttons: [[tag ? solveQuestion.button('Answer', { day, tag }) : untaggedAnswer.button('Answer', { day })]],
    };
  }
}

async function giveHint(key: DailyKey, context: Context): Promise<Reply> {
  const { day } = key;
  const { puzzle } = await questionOf(key, context);
  if (isOpen(day, Date.now()))
    await context.services.records.transaction((transaction) =>
      changeMember(transaction, playerOf(context), day, (member) => afterHint(member, day)),
    );
  return showHint({ puzzle }, context);
}

export const questionActions: Action[] = [
  onPress(solveQuestion, 'anyone', takeAnswer),
  onPress(hintQuestion, 'anyone', giveHint),
  onPress(untaggedAnswer, 'anyone', takeAnswer),
  onPress(untaggedHint, 'anyone', giveHint),
];
