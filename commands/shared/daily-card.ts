import { ButtonKind, integerField } from '../../src/framework/buttons.js';
import type { Button, Reply } from '../../src/framework/reply.js';
import type { Daily } from '../../src/play/collections.js';
import { dateOf, localTime, startOf } from '../../src/play/days.js';
import { FULL_POINTS, TRIES } from '../../src/play/scoring.js';
import { DEFINITION, questionText } from '../../src/puzzles/question-text.js';
import { paragraphs } from '../../src/text/format.js';
import { askForWord } from './words.js';

const day = integerField(0, 1_000_000);
export const answerDaily = new ButtonKind('daily.answer', { day }, 'privately', askForWord('Daily puzzle'));
export const hintDaily = new ButtonKind('daily.hint', { day }, 'privately');

export function dailyButtons(day: number): Button[][] {
  return [[answerDaily.button('Answer', { day }, { style: 'primary' }), hintDaily.button('Hint (−1 point)', { day })]];
}

export function dailyReply({ level, puzzle }: Daily, day: number, postscript?: string): Reply {
  return {
    text: paragraphs(
      `**Daily puzzle, ${dateOf(day)}** (${level})`,
      questionText(puzzle),
      `You have ${TRIES} tries, and only you see your answers. A solve earns ${FULL_POINTS} points, less one for each wrong try and one for the hint. The next puzzle comes at ${localTime(startOf(day + 1))}.`,
      postscript,
      DEFINITION,
    ),
    buttons: dailyButtons(day),
  };
}
