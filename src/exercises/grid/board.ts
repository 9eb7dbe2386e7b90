import { piecesOf, range } from '../../engine/numbers.js';
import { block, counted, paragraphs } from '../../text/format.js';
import type { Key, View } from '../exercise.js';
import { HINT_MOVE } from '../exercise.js';
import type { Clue, Grid, Line } from './grid.js';
import { COLUMN_NAMES, cellName, filledIn, fixedCells, linesOf, ROW_NAMES, toRows, UNKNOWN } from './grid.js';
import type { GridPlay } from './playing.js';
import { isSolved } from './playing.js';
import { readingText, whyBroken } from './reasons.js';

export const GRID_RULE =
  'Fill the square with 0s and 1s. Read along its arrow, each row and column is prefix normal and has that many 1s.';
const MOST_FAULTS_SHOWN = 2;
const KEYS_IN_ROW = 5;

/** The square in a code block, with the `chosen` line in brackets and a `!` beside each of the `broken` ones. */
export function squareText(grid: Grid, symbols: string, chosen?: Line, broken: boolean[] = []): string {
  const { size, rows, columns } = grid;
  const across = (texts: string[]): string => `    ${texts.map((text) => ` ${text.padEnd(2)}`).join('')}`;
  const counts = (from: Clue['from']): string =>
    across(columns.map((clue) => (clue.from === from ? String(clue.ones) : '')));
  const arrows = (from: Clue['from'], arrow: string): string =>
    across(columns.map((clue) => (clue.from === from ? arrow : '')));
  const body = rows.map(({ from, ones }, row) => {
    const cells = range(row * size, (row + 1) * size - 1).map((cell) =>
      chosen?.cells.includes(cell) ? `[${symbols[cell]}]` : ` ${symbols[cell]} `,
    );
    const [left, right] = from === 'left' ? [`${ones}>`, '  '] : ['  ', `<${ones}`];
    return `${ROW_NAMES[row]} ${left}${cells.join('')}${right}${broken[row] ? ' !' : ''}`;
  });
  const marks = across(columns.map((_, column) => (broken[size + column] ? '!' : '')));
  const lines = [
    across([...COLUMN_NAMES.slice(0, size)]),
    counts('top'),
    arrows('top', 'v'),
    ...body,
    arrows('bottom', '^'),
    counts('bottom'),
    marks,
  ];
  return block(lines.map((line) => line.trimEnd()).filter(Boolean));
}

/** The puzzle as it is set, fit to print. */
export function gridCard(grid: Grid): Pick<View, 'text' | 'picture' | 'data'> {
  return {
    text: paragraphs(GRID_RULE, squareText(grid, grid.cells.join(''))),
    picture: {
      drawing: { kind: 'grid', ...grid },
      alt: `An empty grid of ${grid.size} by ${grid.size} with its arrows and numbers, as in the text`,
    },
    data: grid,
  };
}

/** Every key keeps its place from press to press: the lines, the cells of the chosen one, and the tools. */
function keysOf({ grid, marks, line, hints }: GridPlay, symbols: string): Key[][] {
  const { size } = grid;
  const [lines, fixed] = [linesOf(grid), fixedCells(grid)];
  const isRow = line < size;
  // The smallest grid has room for all its lines. A larger one shows its rows or its columns.
  const showsAll = size <= KEYS_IN_ROW;
  const shown = showsAll ? range(0, 2 * size - 1) : range(0, size - 1).map((k) => (isRow ? k : size + k));
  const lineKeys = shown.map((each, place): Key => {
    const name = lines[each].name.slice(-1);
    return {
      place: `l${place}`,
      label: each === line ? `[${name}]` : name,
      move: String(each),
      isCurrent: each === line,
    };
  });
  const cellKeys = lines[line].cells
    .toSorted((a, b) => a - b)
    .map(
      (cell, place): Key => ({
        place: `c${place}`,
        label: `${cellName(cell, size)[isRow ? 1 : 0]}:${symbols[cell].replace(UNKNOWN, '?')}`,
        move: `${line}-${cell}-${{ '1': '0', '0': UNKNOWN }[marks[cell]] ?? '1'}`,
        style: 'primary',
        disabled: fixed[cell] !== UNKNOWN,
      }),
    );
  const turn = { place: 't', label: isRow ? 'Columns' : 'Rows', move: String((line + size) % (2 * size)) };
  const hint = { place: 'h', label: 'Hint', move: `${line}${HINT_MOVE}${hints + 1}`, isHint: true };
  const inRows = (keys: Key[]): Key[][] => piecesOf(keys, showsAll ? KEYS_IN_ROW : Math.ceil(size / 2));
  return [...inRows(cellKeys), ...inRows(lineKeys), showsAll ? [hint] : [turn, hint]];
}

/** A board is text alone, so that a press needs no upload. */
export function gridView(play: GridPlay): View {
  const { grid, hints } = play;
  const symbols = filledIn(grid, play.marks);
  const given = `${grid.size} × ${grid.size}: ${linesOf(grid)
    .map(({ from, ones }) => from[0] + ones)
    .join(' ')}`;
  if (isSolved(play))
    return {
      given,
      text: paragraphs(
        `🎉 **Solved**, with ${hints > 0 ? counted(hints, 'hint') : 'no hint'}!`,
        squareText(grid, symbols),
      ),
    };
  const lines = linesOf(grid);
  const faults = lines.map((line) => whyBroken(line, symbols));
  const chosen = lines[play.line];
  return {
    given,
    card: gridCard(grid),
    text: paragraphs(
      squareText(grid, symbols, chosen, faults.map(Boolean)),
      `${readingText(chosen, symbols)}, and has ${chosen.ones} ones.`,
      ...[...new Set([faults[play.line], ...faults])]
        .filter(Boolean)
        .slice(0, MOST_FAULTS_SHOWN)
        .map((fault) => `**!** ${fault}`),
      "-# Along its arrow, each line is prefix normal and has that many 1s. Choose a line by its letter; a cell's button writes 1, then 0, then nothing.",
    ),
    keys: keysOf(play, symbols),
    verb: 'Type',
    box: {
      question: squareText(grid, symbols),
      label: 'The rows, left to right, with . for a blank',
      value: toRows(symbols, grid.size)
        .map((row) => [...row].join(' '))
        .join('\n'),
      isLong: true,
    },
  };
}
