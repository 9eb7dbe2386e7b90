import { seededRandom } from '../engine/listing/seeded-random.js';
import { afterMove, bestMove } from '../engine/words/perfect-play.js';
import { makePuzzle } from '../exercises/making.js';
import type { Kind, Level, Puzzle } from '../exercises/puzzle.js';

export { boardOf, fittingWord, hiddenWord } from '../exercises/hidden-word.js';
export { hint, judge } from '../exercises/judging.js';
export { answerText, solutionText } from '../exercises/reasoning.js';

export function make(kind: Kind, level: Level, seed?: string): Puzzle {
  return makePuzzle(kind, level, seed === undefined ? Math.random : seededRandom(seed));
}

/** The board after the bot's move. */
export function play(cells: string): { cells: string; lastCell: number } {
  const move = bestMove(cells, Math.random);
  return { cells: afterMove(cells, move), lastCell: move.cell };
}
