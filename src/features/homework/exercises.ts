import { range } from '../../engine/numbers.js';
import type { Exercise, Level } from '../../exercises/exercise.js';
import { KINDS } from '../../exercises/registry.js';
import type { QueryContext } from '../../queries/context.js';
import { runTask } from '../../queries/context.js';
import { makeExercise } from '../../queries/exercises.js';
import type { Topic } from '../course/topics.js';
import { PUZZLE_KINDS, QUESTIONS_OF, TOPICS } from '../course/topics.js';
import type { HomeworkProgress, Standing } from './records.js';

/** Keeps the puzzle `form` apart from the lesson `form`. Assignments store names with it. */
const PUZZLE_PREFIX = 'puzzle-';
export const HOMEWORK_TOPICS = [...TOPICS, 'all-lessons', ...PUZZLE_KINDS.map((kind) => PUZZLE_PREFIX + kind)];

/** How often a question is made again because the student has had it. A few kinds have only a handful. */
const MOST_REMAKES = 20;

/** The kind of exercise that an entry of a plan names. */
export const kindIn = (entry: string): string => entry.replace(PUZZLE_PREFIX, '');

/** The kind of each question. A lesson's kinds take turns; those of the whole course are spread evenly over it. */
export function planFor(topic: string, count: number): string[] {
  if (topic === 'all-lessons') {
    const kinds = Object.values(QUESTIONS_OF).flat();
    return range(0, count - 1).map((i) => kinds[Math.floor(((i + 0.5) * kinds.length) / count)]);
  }
  const kinds = QUESTIONS_OF[topic as Topic] ?? [topic];
  return range(0, count - 1).map((i) => kinds[i % kinds.length]);
}

export function skillOf(entry: string): string {
  return KINDS.get(kindIn(entry))?.skill ?? entry;
}

/**
 * `had` holds what was given in the student's earlier questions. The seed is random, since one that followed from the
 * student would give the same questions, now with known answers, after `forget`.
 */
export async function newExercise(
  context: QueryContext,
  entry: string,
  level: Level,
  had: string[],
): Promise<HomeworkProgress['open']> {
  for (let remakes = 0; ; remakes++) {
    const exercise = await makeExercise(context, kindIn(entry), level);
    const isNew =
      had.length === 0 || !had.includes((await runTask(context, 'quick', 'exercises.show', exercise)).given);
    if (isNew || remakes === MOST_REMAKES) return 'choices' in exercise ? { question: exercise } : { puzzle: exercise };
  }
}

/** The exercise that a student is to answer next. A stored question does not name its kind. */
export function openExercise({ assignment, progress }: Standing): Exercise | undefined {
  if (!progress?.open) return undefined;
  const { open, answers } = progress;
  return { kind: kindIn(assignment.plan[answers.length]), ...('question' in open ? open.question : open.puzzle) };
}
