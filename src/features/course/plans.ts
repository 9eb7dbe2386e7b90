import { range } from '../../engine/numbers.js';
import type { Exercise, Level } from '../../exercises/exercise.js';
import { KINDS } from '../../exercises/registry.js';
import { type QueryContext, runTask } from '../../queries/context.js';
import { makeExercise } from '../../queries/exercises.js';
import { counted } from '../../text/format.js';
import { LESSONS } from './lessons/index.js';
import { QUESTIONS_OF, TOPICS, type Topic } from './topics.js';

// What a teacher can set, as homework or as a quiz. A plan names the kind of each question.

/** Keeps the puzzle `form` apart from the lesson `form`. Assignments store names with it. */
export const PUZZLE_PREFIX = 'puzzle-';
const UP_TO = 'up-to-';
/** How often a question is made again because it has been asked. A few kinds have only a handful. */
const MOST_REMAKES = 20;

/** The lessons that each topic of the course covers. */
const LESSONS_OF = new Map<string, Topic[]>([
  ...TOPICS.map((topic): [string, Topic[]] => [topic, [topic]]),
  ...TOPICS.slice(1, -1).map((topic, i): [string, Topic[]] => [UP_TO + topic, TOPICS.slice(0, i + 2)]),
  ['all-lessons', TOPICS],
]);
export const COURSE_TOPICS = [...LESSONS_OF.keys()];

/** The kind of exercise that an entry of a plan names. */
export const kindIn = (entry: string): string => entry.replace(PUZZLE_PREFIX, '');

export function skillOf(entry: string): string {
  return KINDS.get(kindIn(entry))?.skill ?? entry;
}

/** A lesson's kinds take turns. Those of several lessons are spread evenly, in the order of the course. */
export function planFor(topic: string, count: number): string[] {
  const lessons = LESSONS_OF.get(topic);
  const kinds = lessons?.flatMap((lesson) => QUESTIONS_OF[lesson]) ?? [topic];
  const isSpread = lessons !== undefined && lessons.length > 1;
  return range(0, count - 1).map(
    (i) => kinds[isSpread ? Math.floor(((i + 0.5) * kinds.length) / count) : i % kinds.length],
  );
}

/** "6 easy questions on “The normal form”" */
export function planText(topic: string, level: Level, count: number): string {
  const lessons = LESSONS_OF.get(topic);
  if (!lessons) return counted(count, `${level} “${kindIn(topic)}” puzzle`);
  const last = `“${LESSONS[lessons[lessons.length - 1]].title}”`;
  const several = lessons.length === TOPICS.length ? 'the whole course' : `the course up to ${last}`;
  return `${counted(count, `${level} question`)} on ${lessons.length === 1 ? last : several}`;
}

/**
 * `had` holds what was given in the earlier questions. The seed is random, since one that followed from the student
 * would give the same questions, now with known answers, after `forget`.
 */
export async function makeUnseen(context: QueryContext, entry: string, level: Level, had: string[]): Promise<Exercise> {
  for (let remakes = 0; ; remakes++) {
    const exercise = await makeExercise(context, kindIn(entry), level);
    if (had.length === 0 || remakes === MOST_REMAKES) return exercise;
    if (!had.includes((await runTask(context, 'quick', 'exercises.show', exercise)).given)) return exercise;
  }
}
