import type { Kind, Level, Puzzle } from '../exercises/puzzle.js';
import { type QueryContext, runTask } from './context.js';

/** The same seed gives the same puzzle. */
export function makePractice(context: QueryContext, kind: Kind, level: Level, seed?: string): Promise<Puzzle> {
  // Few random puzzles of these kinds beat the simple rules, so finding one takes up to a quarter of a second.
  const isSlow = level !== 'easy' && (kind === 'fill' || kind === 'repair');
  return runTask(context, isSlow ? 'medium' : 'quick', 'puzzles.make', kind, level, seed);
}
