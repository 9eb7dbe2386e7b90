import { z } from 'zod';
import { LEVELS } from '../../exercises/exercise.js';
import { type Collection, collection } from '../../store/collection.js';
import { INDEX_PREFIX } from '../../store/indexes.js';

// What a quiz stores; docs/storage.md describes it. Only the teacher and the clock change the quiz's own record, and each
// student has a record of their own, so answers never wait for each other. Counts are made by reading those.

/** With every verdict worked out, so that it is revealed with no task, and the same after an upgrade. */
const questionSchema = z.object({
  skill: z.string(),
  given: z.string(),
  text: z.string(),
  choices: z.array(z.object({ label: z.string(), value: z.string(), why: z.string() })),
  right: z.int(),
});
const quizSchema = z.object({
  guildId: z.string(),
  teacherId: z.string(),
  topic: z.string(),
  level: z.enum(LEVELS),
  questions: z.array(questionSchema),
  seconds: z.int().optional(),
  phase: z.enum(['ready', 'asking', 'revealed', 'ended']),
  /** How many questions have been put, counting the open one. */
  asked: z.int(),
  /** Only while a question with `seconds` is open. */
  closesAt: z.int().optional(),
  /** Discord names the message when the teacher first presses a button on it. */
  card: z.object({ channelId: z.string(), messageId: z.string() }).optional(),
  /** Discord has refused to let the bot edit the card by itself. */
  lacksAccess: z.boolean().optional(),
  createdAt: z.int(),
  expiresAt: z.int(),
});
const answersSchema = z.object({
  name: z.string(),
  username: z.string().optional(),
  startedAt: z.int(),
  /** By question: the index of the choice, or null for no answer. */
  choices: z.array(z.int().nullable()),
});

export type QuizQuestion = z.infer<typeof questionSchema>;
export type Quiz = z.infer<typeof quizSchema> & { id: string };
export type Answers = z.infer<typeof answersSchema>;
export type Participant = Answers & { userId: string };

/** By a random id. */
export const QUIZZES = collection('quizzes', quizSchema);

export const ANSWERS_PREFIX = 'quiz:';
/** By user id. */
export const answersTo = (quizId: string): Collection<Answers> => collection(ANSWERS_PREFIX + quizId, answersSchema);

/** By quiz: the end of a timed question, until the card shows its answer. A bot that starts sets its timers from this. */
export const DEADLINES = collection(`${INDEX_PREFIX}quiz-deadlines`, z.object({ at: z.int() }));
