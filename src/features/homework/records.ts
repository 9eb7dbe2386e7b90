import { z } from 'zod';
import { LEVELS, type Puzzle } from '../../exercises/puzzle.js';
import type { Collection } from '../../store/records.js';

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
const questionSchema = z.object({
  given: z.string(),
  text: z.string(),
  choices: z.array(z.object({ label: z.string(), value: z.string(), why: z.string() })),
  right: z.int(),
});
const exerciseSchema = z.union([
  z.object({ question: questionSchema }),
  z.object({ puzzle: z.custom<Puzzle>((value) => value !== undefined) }),
]);
const progressSchema = z.object({
  name: z.string(),
  startedAt: z.int(),
  answers: z.array(z.object({ given: z.string(), answer: z.string(), right: z.boolean(), at: z.int() })),
  /** The question to answer next, whole, so that it stays the same in a later release. None after the last. */
  open: exerciseSchema.optional(),
});
const keySchema = z.object({ guildId: z.string(), id: z.string() });

export type AssignmentKey = z.infer<typeof keySchema>;
export type Assignment = z.infer<typeof assignmentSchema> & AssignmentKey;
/** A lesson's question or a practice puzzle. */
export type Exercise = z.infer<typeof exerciseSchema>;
export type Progress = z.infer<typeof progressSchema>;

/** By a random id. */
export function assignmentsOf(guildId: string): Collection<z.infer<typeof assignmentSchema>> {
  return { name: `assignments:${guildId}`, schema: assignmentSchema };
}

/** By user id. */
export function progressIn({ guildId, id }: AssignmentKey): Collection<Progress> {
  return { name: `homework:${guildId}:${id}`, schema: progressSchema };
}

/** By `SERVER:ASSIGNMENT`: where a student has progress, so that `forget` needs no search. */
export function startedBy(userId: string): Collection<AssignmentKey> {
  return { name: `started:${userId}`, schema: keySchema };
}
