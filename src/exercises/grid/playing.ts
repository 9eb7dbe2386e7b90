import { differences, withSymbol } from '../../engine/words/word.js';
import { InputError } from '../../text/errors.js';
import { checked, integerField } from '../../text/fields.js';
import type { Grid } from './grid.js';
import { cellName, filledIn, fixedCells, linesOf, UNKNOWN } from './grid.js';
import { nextDeduction, solveGrid } from './reasoning.js';
import { deductionText, whyBroken } from './reasons.js';
import { readRows } from './typing.js';

/** A grid, and how far a player has come. */
export interface GridPlay {
  grid: Grid;
  /** What the player has written, row by row. */
  marks: string;
  /** The line whose cells are buttons, as an index into `linesOf`. */
  line: number;
  hints: number;
}

export const MOST_HINTS = 99;

/** Opens on the first row that has a blank. */
export function startPlay(grid: Grid, marks = UNKNOWN.repeat(grid.size ** 2)): GridPlay {
  const blank = Math.max(0, filledIn(grid, marks).indexOf(UNKNOWN));
  return { grid, marks, line: Math.floor(blank / grid.size), hints: 0 };
}

export function isSolved({ grid, marks }: GridPlay): boolean {
  const symbols = filledIn(grid, marks);
  return !symbols.includes(UNKNOWN) && linesOf(grid).every((line) => !whyBroken(line, symbols));
}

/** Takes back the wrong marks if there are any, and else writes the next cell that follows. */
export function takeHint(play: GridPlay): { next: GridPlay; why: string } {
  const { grid, marks } = play;
  const solution = checked(solveGrid(grid));
  const hints = Math.min(MOST_HINTS, play.hints + 1);
  const wrong = differences(marks, solution).filter((cell) => marks[cell] !== UNKNOWN);
  if (wrong.length > 0) {
    const names = wrong.map((cell) => cellName(cell, grid.size)).join(', ');
    const next = { ...play, hints, marks: wrong.reduce((all, cell) => withSymbol(all, cell, UNKNOWN), marks) };
    return { next, why: `I took back what was wrong: ${names}.` };
  }
  const symbols = filledIn(grid, marks);
  const step = checked(nextDeduction(grid, symbols));
  const cell = linesOf(grid)[step.line].cells[step.position];
  const next = { grid, hints, line: step.line, marks: withSymbol(marks, cell, step.symbol) };
  return { next, why: deductionText(grid, symbols, step) };
}

/**
 * A move names the line to show, and then `-CELL-SYMBOL` to write, or `-hN` for hint number N. Each says what is to
 * be, not what is to change, so making one twice does no harm.
 */
export function makeGridMove(play: GridPlay, move: string): { next: GridPlay; why: string } {
  const { grid, marks, hints } = play;
  const [, line, hint, cell, symbol] = checked(/^(\d+)(?:-h(\d+)|-(\d+)-([01.]))?$/.exec(move) ?? undefined);
  const next = { ...play, line: integerField(0, 2 * grid.size - 1).read(line) };
  if (hint !== undefined && Number(hint) > hints) {
    const hinted = takeHint(next);
    return { ...hinted, why: `**Hint.** ${hinted.why}` };
  }
  if (cell !== undefined)
    next.marks = withSymbol(marks, checked(Number(cell), fixedCells(grid)[Number(cell)] === UNKNOWN), symbol);
  return { next, why: '' };
}

export function withTypedRows(play: GridPlay, typed: string): GridPlay {
  const { grid } = play;
  const [symbols, fixed, shown] = [readRows(typed, grid.size), fixedCells(grid), filledIn(grid, play.marks)];
  const marks = [...symbols].map((symbol, cell) => {
    if (fixed[cell] !== UNKNOWN && symbol !== UNKNOWN && symbol !== fixed[cell])
      throw new InputError(
        `${cellName(cell, grid.size)} must be ${fixed[cell]}: it is given, or the first cell of a line. Rows are typed from left to right, whatever their arrows.`,
      );
    return fixed[cell] === UNKNOWN ? symbol : UNKNOWN;
  });
  // The box came with the 0s that were filled in for the player. They stay that kind, to go when a 1 is taken back.
  const own = marks.map((symbol, cell) =>
    symbol === '0' && shown[cell] === '0' && play.marks[cell] === UNKNOWN ? UNKNOWN : symbol,
  );
  return { ...play, marks: own.join('') };
}
