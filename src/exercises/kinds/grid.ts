import { InputError } from '../../text/errors.js';
import { checked } from '../../text/fields.js';
import { block, code, counted, paragraphs } from '../../text/format.js';
import type { ExerciseKind, Level, Verdict } from '../exercise.js';
import { noSuchAnswer } from '../exercise.js';
import { gridView } from '../grid/board.js';
import { gridField } from '../grid/field.js';
import { filledIn, toRows } from '../grid/grid.js';
import type { GridGrade } from '../grid/making.js';
import { makeGrid } from '../grid/making.js';
import type { GridPlay } from '../grid/playing.js';
import { isSolved, makeGridMove, startPlay, takeHint, withTypedRows } from '../grid/playing.js';
import { allDeductions, solveGrid } from '../grid/reasoning.js';
import { deductionText } from '../grid/reasons.js';

const GRADES: Record<Level, GridGrade> = {
  easy: { size: 5, needs: 'runs' },
  medium: { size: 7, needs: 'runs' },
  hard: { size: 8, needs: 'windows' },
};
const MOST_STEPS_EXPLAINED = 4;
const LONGEST_ECHO = 400;

function verdictOn(next: GridPlay, why: string): Verdict<GridPlay> {
  const right = isSolved(next);
  return {
    answer: toRows(filledIn(next.grid, next.marks), next.grid.size).join(' '),
    right,
    why,
    next,
    goesOn: !right,
  };
}

export const gridPuzzle: ExerciseKind<GridPlay> = {
  name: 'grid',
  skill: 'Solve a grid',
  isSlowToMake: true,
  field: gridField,
  make: (level, seed) => startPlay(makeGrid(GRADES[level], `grid:${level}:${seed}`)),
  show: gridView,
  judge(play, typed) {
    if (typeof typed !== 'string') return noSuchAnswer();
    try {
      return verdictOn(withTypedRows(play, typed), '');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // The box opens afresh, so a slip in one row must not cost all the others.
      const rows = typed
        .normalize('NFKC')
        .replace(/[^\w.?\-/, \n]/g, '?')
        .slice(0, LONGEST_ECHO);
      throw new InputError(paragraphs(`${error.message} Nothing was changed. You typed:`, block(rows)));
    }
  },
  move(play, move) {
    const { next, why } = isSolved(play) ? { next: play, why: '' } : makeGridMove(play, move);
    return verdictOn(next, why);
  },
  hint: (play) => takeHint(play).why,
  explain({ grid }) {
    const steps = allDeductions(grid).filter(({ reasoning }) => reasoning !== 'counting');
    return paragraphs(
      `||${code(toRows(checked(solveGrid(grid)), grid.size).join(' '))}||`,
      `Counting gives all but ${counted(steps.length, 'cell')}. ${steps.length > MOST_STEPS_EXPLAINED ? 'The first of those' : 'Those'} follow so, each when counting has stalled:`,
      ...steps.slice(0, MOST_STEPS_EXPLAINED).map((step) => `- ${deductionText(grid, step.symbols, step)}`),
    );
  },
};
