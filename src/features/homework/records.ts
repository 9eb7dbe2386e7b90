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
  // An assignment of format 2 has none of the rest.
  /** Without one, it is for the whole server. The name is the one that the role had then. */
  role: z.object({ id: z.string(), name: z.string() }).optional(),
  /** Who set it, until they are forgotten. */
  teacherId: z.string().optional(),
  /** The deadline before it was last moved. */
  movedFrom: z.int().optional(),
  card: z.object({ channelId: z.string(), messageId: z.string() }).optional(),
});
/** Only its kind knows the shape of an exercise. */
const exerciseSchema = z.custom<object>((value) => value instanceof Object);
const answerSchema = z.object({
  given: z.string(),
  answer: z.string(),
  right: z.boolean(),
  at: z.int(),
  // An answer of format 2 has none of these three.
  /** As it stood after the answer. */
  exercise: exerciseSchema.optional(),
  why: z.string().optional(),
  /** The right answer, in short. */
  solution: z.string().optional(),
});
const progressSchema = z.object({
  name: z.string(),
  username: z.string().optional(),
  /** From 2 up, for a student who started again after `forget`. */
  attempt: z.int().optional(),
  startedAt: z.int(),
  answers: z.array(answerSchema),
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

export const ASSIGNMENTS_PREFIX = 'assignments:';
/** By a random id. */
export function assignmentsOf(guildId: string): Collection<z.infer<typeof assignmentSchema>> {
  return { name: ASSIGNMENTS_PREFIX + guildId, schema: assignmentSchema };
}

export const PROGRESS_PREFIX = 'homework:';
/** How the index of a user's records names an assignment. */
export const placeOf = ({ guildId, id }: AssignmentKey): string => `${guildId}:${id}`;
/** By user id. */
export const progressAt = (place: string): Collection<HomeworkProgress> =>
  collection(PROGRESS_PREFIX + place, progressSchema);
export const progressIn = (key: AssignmentKey): Collection<HomeworkProgress> => progressAt(placeOf(key));

export function keyAt(place: string): AssignmentKey {
  const [guildId, id] = place.split(':');
  return { guildId, id };
}

/** By a keyed hash of the user's id: how many attempts a student had made when they were forgotten. */
export const forgottenAttemptsAt = (place: string): Collection<{ attempts: number }> =>
  collection(`attempts:${place}`, z.object({ attempts: z.int() }));
/** By assignment id: the key of those hashes. Each has its own, so no one's marks on two assignments can be linked. */
export const attemptKeysOf = (guildId: string): Collection<{ key: string }> =>
  collection(`attempt-keys:${guildId}`, z.object({ key: z.string() }));
