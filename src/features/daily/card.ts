import { DEFINITION } from '../../exercises/exercise.js';
import { ASK_FOR_GUESS, hiddenQuestion } from '../../exercises/hidden-board.js';
import { GUESSES } from '../../exercises/hidden-word.js';
import { ButtonKind } from '../../framework/buttons.js';
import type { Button, Reply } from '../../framework/reply.js';
import { type QueryContext, runTask } from '../../queries/context.js';
import { integerField, textField } from '../../text/fields.js';
import { block, code, counted, figure, paragraphs } from '../../text/format.js';
import { memberName } from '../../text/names.js';
import { localTime } from '../../text/time.js';
import { askForWord } from '../words/words.js';
import { dateOf, isOpen, startOf } from './days.js';
import type { DailyPost, Recap } from './post.js';
import { tagOf } from './puzzles.js';
import { HIDDEN_RULES, QUESTION_RULES } from './scoring.js';
import { foundBy } from './tallies.js';

const LONGEST_BAR = 16;

export const dayField = integerField(0, 1_000_000);
export const dailyKey = { day: dayField, tag: textField(/^[0-9a-f]{8}$/) };
export const guessDaily = new ButtonKind('daily.guess', dailyKey, 'privately', ASK_FOR_GUESS);
export const showBoard = new ButtonKind('daily.board', dailyKey, 'privately');
export const solveQuestion = new ButtonKind('daily.solve', dailyKey, 'privately', askForWord('Daily puzzle'));
export const hintQuestion = new ButtonKind('daily.clue', dailyKey, 'privately');

export function questionButtons(key: { day: number; tag: string }): Button[][] {
  return [[solveQuestion.button('Answer', key, { style: 'primary' }), hintQuestion.button('Hint (−1 point)', key)]];
}

export function dailyHeading(day: number): string {
  return `**Daily puzzle, ${dateOf(day)}**`;
}

function spreadLines(spread: number[]): string[] {
  const scale = Math.min(1, LONGEST_BAR / Math.max(...spread));
  const bars = spread.map(
    (count, i) =>
      `${(i < GUESSES ? String(i + 1) : 'missed').padStart(7)} ${'█'.repeat(Math.ceil(count * scale))}${count > 0 ? ' ' : ''}${figure(count)}`,
  );
  return ['guesses members', ...bars];
}

async function recapText(
  { day, daily, spread, finders }: Recap,
  today: number,
  context: QueryContext,
): Promise<string> {
  const whose = (what: string): string => (day === today - 1 ? `Yesterday's ${what}` : `The ${what} of ${dateOf(day)}`);
  if ('puzzle' in daily) {
    const { puzzle } = daily;
    const [solution] = (await runTask(context, 'quick', 'exercises.explain', puzzle)).split('\n');
    return `${whose('solution')}, for ${code('word' in puzzle ? puzzle.word : puzzle.pattern)}: ${solution}`;
  }
  const found = foundBy({ spread });
  const names = finders.map((finder) => `${memberName(finder)} (${finder.guesses})`);
  if (names.length > 0 && found > names.length) names.push(`and ${figure(found - names.length)} more`);
  const who = found === 0 ? 'Nobody found it.' : `Found by ${names.join(', ') || counted(found, 'member')}.`;
  return paragraphs(
    `**${whose('word')}** was ${code(daily.word)}. ${who}`,
    spread.some(Boolean) && block(spreadLines(spread)),
  );
}

function winnersText({ month, winners }: NonNullable<DailyPost['lastMonth']>): string {
  const names = winners.map((row) => `${code(`#${row.place}`)} ${memberName(row)} (${counted(row.points, 'point')})`);
  return `**The winners of ${month}:** ${names.join(', ')}.`;
}

/** The public card. It holds nothing that follows from an open day's word. */
export async function dailyCard(post: DailyPost, context: QueryContext, postscript?: string): Promise<Reply> {
  const { day, daily, found, recap, lastMonth } = post;
  const key = { day, tag: tagOf(daily) };
  const opening = paragraphs(recap && (await recapText(recap, day, context)), lastMonth && winnersText(lastMonth));
  const heading = paragraphs(opening && `${opening}\n`, dailyHeading(day));
  const terms = (scoring: string): string =>
    isOpen(day, Date.now())
      ? `${scoring} The next puzzle comes at ${localTime(startOf(day + 1))}.`
      : 'This day has closed, so you play it for no points.';
  if ('puzzle' in daily) {
    const { tries, fullPoints } = QUESTION_RULES;
    const scoring = `You have ${tries} tries, and only you see your answers. A solve earns ${fullPoints} points, less one for each wrong try and one for the hint.`;
    return {
      text: paragraphs(
        `${heading} (${daily.level})`,
        (await runTask(context, 'quick', 'exercises.show', daily.puzzle)).text,
        terms(scoring),
        postscript,
        DEFINITION,
      ),
      buttons: questionButtons(key),
    };
  }
  const count = found === 0 ? 'Nobody has found it yet.' : `**Found by ${counted(found, 'member')}** so far.`;
  return {
    text: paragraphs(
      heading,
      hiddenQuestion(daily.word.length),
      terms(`Only you see your guesses. It earns ${HIDDEN_RULES.fullPoints} points, less one for each wrong guess.`),
      isOpen(day, Date.now()) ? count : found > 0 && `${counted(found, 'member')} found it that day.`,
      postscript,
      DEFINITION,
    ),
    buttons: [[guessDaily.button('Guess', key, { style: 'primary' }), showBoard.button('My board', key)]],
  };
}
