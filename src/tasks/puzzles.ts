import { afterMove, bestMove } from '../engine/words/perfect-play.js';

export { makeGrid } from '../exercises/grid/making.js';
export { boardOf, hiddenWord } from '../exercises/hidden-word.js';

/** The board after the bot's move. */
export function play(cells: string): { cells: string; lastCell: number } {
  const move = bestMove(cells, Math.random);
  return { cells: afterMove(cells, move), lastCell: move.cell };
}
