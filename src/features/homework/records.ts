import { z } from 'zod';
import { LEVELS } from '../../exercises/exercise.js';
import type { Collection } from '../../store/collection.js';
import { collection } from '../../store/collection.js';

// What homework stores; docs/storage.md describes it. Each student writes records of their own alone, so a whole class
// can work at once. Times are in milliseconds since 1970.

const assignmentSchema = z.object({
  title: z.string(),
  topic: z.string(),
  level: z.enum(LEVELS),
  /** The kind of each question, the same for every student. */
  plan: z.array(z.string()),
  createdAt: z.int(),
  dueAt: z.int(),
  closedAt: z.int().optional(),
});
/** Only its kind knows the shape of an exercise. */
const exerciseSchema = z.custom<object>((value) => value instanceof Object);
const progressSchema = z.object({
  name: z.string(),
  startedAt: z.int(),
  answers: z.array(z.object({ given: z.string(), answer: z.string(), right: z.boolean(), at: z.int() })),
  /** The question to answer next, whole, so that it stays the same in a later release. None after the last. */
  open: z.union([z.object({ question: exerciseSchema }), z.object({ puzzle: exerciseSchema })]).optional(),
});

export interface AssignmentKey {
  guildId: string;
  id: string;
}
export type Assignment = z.infer<typeof assignmentSchema> & AssignmentKey;
export type HomeworkProgress = z.infer<typeof progressSchema>;

/** Where a student stands. There is no progress for one who has not started. */
export interface Standing {
  assignment: Assignment;
  progress?: HomeworkProgress;
}

/** By a random id. */
export function assignmentsOf(guildId: string): Collection<z.infer<typeof assignmentSchema>> {
  return { name: `assignments:${guildId}`, schema: assignmentSchema };
}

export const PROGRESS_PREFIX = 'homework:';
/** How the index of a user's records names an assignment. */
export const placeOf = ({ guildId, id }: AssignmentKey): string => `${guildId}:${id}`;
/** By user id. */
export const progressAt = (place: string): Collection<HomeworkProgress> =>
  collection(PROGRESS_PREFIX + place, progressSchema);
export const progressIn = (key: AssignmentKey): Collection<HomeworkProgress> => progressAt(placeOf(key));
