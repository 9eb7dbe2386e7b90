import { randomBytes } from 'node:crypto';
import type { Exercise, Level } from '../exercises/exercise.js';
import { kindNamed } from '../exercises/registry.js';
import type { QueryContext } from './context.js';
import { runTask } from './context.js';

/** Without a seed, a new one each time. */
export function makeExercise(
  context: QueryContext,
  kind: string,
  level: Level,
  seed = randomBytes(6).toString('hex'),
): Promise<Exercise> {
  const lane = kindNamed(kind).isSlowToMake ? 'medium' : 'quick';
  return runTask(context, lane, 'exercises.make', kind, level, seed);
}
