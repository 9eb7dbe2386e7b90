import { range } from '../../engine/numbers.js';
import type { Exercise, Key, Verdict } from '../../exercises/exercise.js';
import { gridCard } from '../../exercises/grid/board.js';
import { LARGEST_GRID, toRows } from '../../exercises/grid/grid.js';
import type { GridPlay } from '../../exercises/grid/playing.js';
import { startPlay } from '../../exercises/grid/playing.js';
import { solveGrid } from '../../exercises/grid/reasoning.js';
import { gridPuzzle } from '../../exercises/kinds/grid.js';
import { serverOf } from '../../framework/access.js';
import { ButtonKind, keyFields } from '../../framework/buttons.js';
import type { Context } from '../../framework/command.js';
import { onPress } from '../../framework/command.js';
import type { Button, Reply } from '../../framework/reply.js';
import { runTask } from '../../queries/context.js';
import { orSlip } from '../../text/errors.js';
import { checked, integerField } from '../../text/fields.js';
import { block, counted, paragraphs } from '../../text/format.js';
import { answerBoxOf, keyRows } from '../practice/answering.js';
import { closedDayBoard } from '../practice/practice.js';
import { askForWord } from '../words/words.js';
import type { DailyProgress } from './attempts.js';
import { playerOf, progressOf, recordStep } from './attempts.js';
import type { DailyGame } from './daily-game.js';
import { CLOSED, dailyHeading, dailyKey, earnedText, share, showBoard, todayButton } from './daily-game.js';
import type { DailyKey, ShownDaily } from './puzzles.js';
import { shownDaily } from './puzzles.js';
import type { Attempt, Daily, GridDaily } from './records.js';
import { membersOf } from './records.js';
import type { Step } from './scoring.js';
import { attemptOf, DAILY_RULES, pointsFor } from './scoring.js';

type Shown = ShownDaily<GridDaily>;
const isGrid = (daily: Daily): daily is GridDaily => 'grid' in daily;

const move = new ButtonKind('daily.move', { ...keyFields, ...dailyKey }, 'board');
const type = new ButtonKind(
  'daily.type',
  { ...dailyKey, line: integerField(0, 2 * LARGEST_GRID - 1) },
  'board',
  askForWord('Daily puzzle'),
);

function playOf({ grid }: GridDaily, { marks, hints = 0 }: Attempt, line?: number): GridPlay & Exercise {
  const play = { ...startPlay(grid, marks), kind: 'grid', hints };
  return line === undefined ? play : { ...play, line: checked(line, line < 2 * grid.size) };
}

/** An open day's board is stored. A closed one is played as practice, in its buttons alone. */
async function showGrid(
  shown: Shown,
  progress: DailyProgress,
  play: GridPlay & Exercise,
  context: Context,
  note?: string,
): Promise<Reply> {
  const heading = dailyHeading(shown.day);
  if (!shown.clock.isOpen(shown.day))
    return closedDayBoard(play, paragraphs(heading, CLOSED), note, todayButton(), context);
  const view = await runTask(context, 'quick', 'exercises.show', play);
  if (!view.keys)
    return {
      text: paragraphs(heading, view.text, earnedText(progress)),
      buttons: [[share.button('Share', shown, { style: 'primary' })]],
    };
  // The last point is never taken.
  const hintLabel = pointsFor(progress.attempt, DAILY_RULES) > 1 ? 'Hint (−1 point)' : 'Hint';
  const toButton = (key: Key): Button => move.button(key.isHint ? hintLabel : key.label, { ...key, ...shown }, key);
  return {
    text: paragraphs(heading, view.text, note),
    buttons: keyRows(view.keys, toButton, [type.button('Type', { ...shown, line: play.line })]),
  };
}

/** `change` is quick enough for the event loop, and must run inside the transaction so that no press is lost. */
async function changeGrid(
  key: DailyKey & { line?: number },
  context: Context,
  change: (play: GridPlay) => Verdict<GridPlay>,
): Promise<Reply> {
  const shown = await shownDaily(context, key, isGrid);
  const { records } = context.services;
  let verdict: Verdict<GridPlay> | undefined;
  const step: Step = (attempt) => {
    const play = playOf(shown.daily, attempt, key.line);
    verdict = change(play);
    const { marks, hints } = verdict.next ?? play;
    return {
      attempt: marks === play.marks && hints === play.hints ? attempt : { ...attempt, marks, hints },
      isSolved: verdict.right,
    };
  };
  const { result, slip } = await orSlip(async (): Promise<DailyProgress> => {
    if (shown.clock.isOpen(key.day)) return recordStep(records, playerOf(context), shown, step);
    const stored = await progressOf(records, playerOf(context), shown);
    return { ...stored, attempt: step(stored.attempt).attempt };
  });
  const progress = result ?? (await progressOf(records, playerOf(context), shown));
  const play = playOf(shown.daily, progress.attempt, verdict?.next?.line ?? key.line);
  return showGrid(shown, progress, play, context, slip ?? verdict?.why);
}

export function gridDaily(daily: GridDaily): DailyGame {
  const { grid } = daily;
  return {
    noun: 'grid',
    verb: 'solved',
    terms: `Only you see your board, and it is saved as you go. It earns ${DAILY_RULES.fullPoints} points, less one for each hint, and at least 1.`,
    spreadLabels: ['hints', ...range(0, DAILY_RULES.fullPoints - 2).map(String), 'more'],
    card: async (shown) => ({ ...gridCard(grid), buttons: [[showBoard.button('Play', shown, { style: 'primary' })]] }),
    board: (shown, progress, context) =>
      showGrid({ ...shown, daily }, progress, playOf(daily, progress.attempt), context),
    result: async ({ hints = 0, place }) => [
      ` (${grid.size} × ${grid.size}) with ${hints > 0 ? counted(hints, 'hint') : 'no hint'}, as solver #${place}`,
    ],
    solution: async () => `\n${block(toRows(checked(solveGrid(grid)), grid.size).map((row) => [...row].join(' ')))}\n`,
  };
}

export const solvingActions = [
  onPress(move, 'anyone', (key, context) =>
    changeGrid(key, context, (play) => checked(gridPuzzle.move?.(play, key.move))),
  ),
  onPress(
    type,
    'anyone',
    (key, context, typed) => changeGrid(key, context, (play) => gridPuzzle.judge(play, typed)),
    async (key, context) => {
      const { daily } = await shownDaily(context, key, isGrid);
      const member = await context.services.records.get(membersOf(serverOf(context)), context.caller.id);
      return answerBoxOf(playOf(daily, attemptOf(member, key.day)), context);
    },
  ),
];
