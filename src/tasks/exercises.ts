import type { Answer, Exercise, Level, Verdict, View } from '../exercises/exercise.js';
import { kindNamed } from '../exercises/registry.js';
import { checked } from '../text/fields.js';

export const make = (kind: string, level: Level, seed: string): Exercise => ({
  kind,
  ...kindNamed(kind).make(level, seed),
});
export const show = (exercise: Exercise): View => kindNamed(exercise.kind).show(exercise);
export const hint = (exercise: Exercise): string => kindNamed(exercise.kind).hint(exercise);
export const explain = (exercise: Exercise): string => kindNamed(exercise.kind).explain(exercise);

function withKind(exercise: Exercise, { next, ...verdict }: Verdict<object>): Verdict {
  return { ...verdict, next: next && { ...exercise, ...next } };
}

export function judge(exercise: Exercise, answer: Answer): Verdict {
  return withKind(exercise, kindNamed(exercise.kind).judge(exercise, answer));
}

export function move(exercise: Exercise, made: string): Verdict {
  return withKind(exercise, checked(kindNamed(exercise.kind).move?.(exercise, made)));
}
