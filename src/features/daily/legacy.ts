import type { AnswerBox } from '../../exercises/exercise.js';
import { readWord } from '../../exercises/exercise.js';
import { ButtonKind } from '../../framework/buttons.js';
import type { Action, Context } from '../../framework/command.js';
import { onPress } from '../../framework/command.js';
import type { Button, Reply } from '../../framework/reply.js';
import { runTask } from '../../queries/context.js';
import { block, code, counted, paragraphs } from '../../text/format.js';
import { answerBoxOf } from '../practice/answering.js';
import { askForWord } from '../words/words.js';
import type { DailyProgress } from './attempts.js';
import { playerOf, recordStep } from './attempts.js';
import type { DailyGame } from './daily-game.js';
import { dailyKey, dayField, keepingTyped, todayButton } from './daily-game.js';
import { dateOf } from './days.js';
import type { DailyKey } from './puzzles.js';
import { shownDaily } from './puzzles.js';
import type { Daily, QuestionDaily } from './records.js';
import type { Step } from './scoring.js';
import { answering, isOver, QUESTION_RULES } from './scoring.js';

// The `fill` and `repair` dailies that format 1 stored. They can be finished and replayed, and their buttons work.

const { tries: TRIES, fullPoints } = QUESTION_RULES;
const isQuestion = (daily: Daily): daily is QuestionDaily => 'puzzle' in daily;
const solveQuestion = new ButtonKind('daily.solve', dailyKey, 'privately', askForWord('Daily puzzle'));
const hintQuestion = new ButtonKind('daily.clue', dailyKey, 'privately');
const untaggedAnswer = new ButtonKind('daily.answer', { day: dayField }, 'privately', askForWord('Daily puzzle'));

const untaggedHint = new ButtonKind('daily.hint', { day: dayField }, 'privately');

function questionButtons(key: { day: number; tag: string }): Button[][] {
  return [[solveQuestion.button('Answer', key, { style: 'primary' }), hintQuestion.button('Hint (−1 point)', key)]];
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
  const shown = await shownDaily(context, key, isQuestion);
  const { daily } = shown;
  const { right, why } = await runTask(context, 'quick', 'exercises.judge', daily.puzzle, word);
  const verdict = `${right ? '**Right!**' : '**Not right.**'} ${why}`;
  if (!shown.clock.isOpen(day))
    return {
      text: paragraphs(verdict, `The puzzle of ${dateOf(day)} has closed, so this changes no score.`),
      buttons: [[todayButton()]],
    };

  const progress = await recordStep(context.services.records, playerOf(context), shown, answering(word, right));
  const { attempt, changed } = progress;
  if (!isOver(attempt, QUESTION_RULES)) {
    const left = `You have ${counted(TRIES - attempt.wrong.length, 'try', 'tries')} left.`;
    return {
      text: paragraphs(verdict, changed ? left : `You had sent that one already, so it cost nothing. ${left}`),
      buttons: questionButtons(shown),
    };
  }
  const toShare = paragraphs('A result to share, which gives nothing away:', block(shareLine(progress, day)));
  if (attempt.points !== undefined) {
    const points = counted(attempt.points, 'point');
    return {
      text: paragraphs(
        changed ? `${verdict} You earn ${points}.` : `You have already solved this one, for ${points}.`,
        toShare,
      ),
    };
  }
  const solution = await runTask(context, 'quick', 'exercises.explain', daily.puzzle);
  return { text: paragraphs(changed && verdict, `You have no tries left. The solution: ${solution}`, toShare) };
}

function takeAnswer({ day, tag }: DailyKey, context: Context, typed: string): Promise<Reply> {
  const again = tag ? solveQuestion.button('Answer', { day, tag }) : untaggedAnswer.button('Answer', { day });
  return keepingTyped(typed, again, async () => score({ day, tag }, readWord(typed), context));
}

async function giveHint(key: DailyKey, context: Context): Promise<Reply> {
  const shown = await shownDaily(context, key, isQuestion);
  const hinting: Step = (attempt) => ({
    attempt: attempt.hinted ? attempt : { ...attempt, hinted: true },
    isSolved: false,
  });
  if (shown.clock.isOpen(key.day)) await recordStep(context.services.records, playerOf(context), shown, hinting);
  return { text: `**Hint.** ${await runTask(context, 'quick', 'exercises.hint', shown.daily.puzzle)}` };
}

async function questionBox(key: DailyKey, context: Context): Promise<AnswerBox> {
  return answerBoxOf((await shownDaily(context, key, isQuestion)).daily.puzzle, context);
}

export function questionDaily({ puzzle }: QuestionDaily): DailyGame {
  const card: DailyGame['card'] = async (shown, context) => ({
    text: (await runTask(context, 'quick', 'exercises.show', puzzle)).text,
    buttons: questionButtons(shown),
  });
  return {
    noun: 'solution',
    verb: 'solved',
    terms: `You have ${TRIES} tries, and only you see your answers. A solve earns ${fullPoints} points, less one for each wrong try and one for the hint.`,
    card,
    board: (shown, _, context) => card(shown, context),
    result: async () => [''],
    async solution(context) {
      const [answer] = (await runTask(context, 'quick', 'exercises.explain', puzzle)).split('\n');
      return ` ${answer}, for ${code('word' in puzzle ? puzzle.word : puzzle.pattern)}. `;
    },
  };
}

export const questionActions: Action[] = [
  onPress(solveQuestion, 'anyone', takeAnswer, questionBox),
  onPress(hintQuestion, 'anyone', giveHint),
  onPress(untaggedAnswer, 'anyone', takeAnswer, questionBox),
  onPress(untaggedHint, 'anyone', giveHint),
];
