import type { Answer, Exercise, Level, Verdict, View } from '../exercises/exercise.js';
import { kindNamed } from '../exercises/registry.js';

export const make = (kind: string, level: Level, seed: string): Exercise => ({
  kind,
  ...kindNamed(kind).make(level, seed),
});
export const show = (exercise: Exercise): View => kindNamed(exercise.kind).show(exercise);
export const hint = (exercise: Exercise): string => kindNamed(exercise.kind).hint(exercise);
export const explain = (exercise: Exercise): string => kindNamed(exercise.kind).explain(exercise);

export function judge(exercise: Exercise, answer: Answer): Verdict {
  const { next, ...verdict } = kindNamed(exercise.kind).judge(exercise, answer);
  return { ...verdict, next: next && { ...exercise, ...next } };
}
