import { z } from 'zod';
import { LEVELS } from '../../exercises/exercise.js';
import type { Collection } from '../../store/records.js';
import { INDEX_PREFIX, UPKEEP } from '../privacy/derived.js';

// What play stores, in format 2. docs/storage.md describes it; test/fixtures holds a copy of each format to open.

const word = z.string().regex(/^[01]+$/);
const pattern = z.string().regex(/^[01_]+$/);
const day = z.int();

const attemptSchema = z.object({
  /** The wrong guesses or answers, in order. */
  wrong: z.array(word),
  hinted: z.boolean(),
  points: z.int().optional(),
  shared: z.boolean().optional(),
});
const memberSchema = z.object({
  name: z.string().optional(),
  /** Absent where the record was begun in format 1. */
  createdAt: z.number().optional(),
  pointsByMonth: z.record(z.string(), z.int()),
  solved: z.int(),
  /** The latest runs of solved days, as first and last day. */
  streaks: z.array(z.tuple([day, day])),
  bestStreak: z.int(),
  /** By day, for the latest days only. */
  attempts: z.record(z.string(), attemptSchema),
});
/** The daily of format 1. None is made any more. */
const questionDailySchema = z.object({
  level: z.enum(LEVELS),
  puzzle: z.union([
    z.object({ kind: z.literal('fill'), pattern, weight: z.int() }),
    z.object({ kind: z.literal('repair'), word }),
  ]),
});
/** Buttons hold the `tag`, which tells this puzzle from that of another store, and nothing about its word. */
const hiddenDailySchema = z.object({ word, tag: z.string() });
const cardSchema = z.object({ channelId: z.string(), messageId: z.string(), isPost: z.boolean().optional() });
const tallySchema = z.object({
  /** How many found the word with 1, 2, … 6 guesses, and then how many did not. */
  spread: z.array(z.int()),
  /** The best few, by fewest guesses and then by time. */
  finders: z.array(z.object({ id: z.string(), guesses: z.int() })),
  /** The public messages that show the count. */
  cards: z.array(cardSchema),
  editedAt: z.number().optional(),
});
const scheduleSchema = z.object({
  channelId: z.string(),
  hour: z.int(),
  /** The latest posts. They outlive `off`, so that no channel gets a day twice. */
  posted: z.array(z.object({ day, channelId: z.string() })),
  /** Some process has begun to post. */
  claim: z.object({ day, at: z.number(), firstAt: z.number(), failed: z.boolean() }).optional(),
  problem: z.string().optional(),
  refusedDay: day.optional(),
  /** By a manager, or because the bot was removed from the server. */
  stopped: z.enum(['off', 'removed']).optional(),
});
const gameSchema = z.object({
  cells: pattern,
  /** The first and the second player; null is the bot. */
  players: z.tuple([z.string().nullable(), z.string().nullable()]),
  lastCell: z.int().optional(),
  resigned: z.union([z.literal(0), z.literal(1)]).optional(),
  swapped: z.boolean().optional(),
  // A game that was begun in format 1 has none of these three.
  /** By user id. */
  names: z.record(z.string(), z.string()).optional(),
  createdAt: z.number().optional(),
  expiresAt: z.number().optional(),
});
const topSchema = z.object({
  rows: z.array(z.object({ id: z.string(), points: z.int() })),
  /** No member outside `rows` has more points than this. */
  floor: z.int(),
});
const indexingSchema = z.object({
  stage: z.enum(['members', 'games', 'done']),
  /** Tells a walk from the one that an import began anew. */
  run: z.string(),
  /** In the walk of collection names, or of games. */
  cursor: z.string().optional(),
  /** Servers whose members are still to be read, and how far the first has been. */
  servers: z.array(z.string()),
  memberCursor: z.string().optional(),
  allNamesRead: z.boolean().optional(),
});

export type Attempt = z.infer<typeof attemptSchema>;
export type Member = z.infer<typeof memberSchema>;
export type QuestionDaily = z.infer<typeof questionDailySchema>;
export type HiddenDaily = z.infer<typeof hiddenDailySchema>;
export type Daily = QuestionDaily | HiddenDaily;
export type Card = z.infer<typeof cardSchema>;
export type Tally = z.infer<typeof tallySchema>;
export type Schedule = z.infer<typeof scheduleSchema>;
export type Game = z.infer<typeof gameSchema>;
export type Top = z.infer<typeof topSchema>;
export type Indexing = z.infer<typeof indexingSchema>;
export interface Outage {
  first: number;
  last: number;
}

function collection<T>(name: string, schema: z.ZodType<T>): Collection<T> {
  return { name, schema };
}

const dailySchema = z.union([hiddenDailySchema, questionDailySchema]);
const daySchema = z.object({ day });
const ownedSchema = z.object({ kind: z.enum(['server', 'game']), id: z.string() });
export type Owned = z.infer<typeof ownedSchema>;

export const MEMBERS_PREFIX = 'members:';

/** By user id. */
export const membersOf = (guildId: string): Collection<Member> => collection(MEMBERS_PREFIX + guildId, memberSchema);
/** By day. */
export const dailiesOf = (guildId: string): Collection<Daily> => collection(`dailies:${guildId}`, dailySchema);
/** By day, for the latest days only. */
export const talliesOf = (guildId: string): Collection<Tally> => collection(`tallies:${guildId}`, tallySchema);
/** By server id. */
export const SCHEDULES: Collection<Schedule> = {
  ...collection('schedules', scheduleSchema),
  upgrade: ({ postedDay, ...old }) =>
    postedDay === undefined || old.problem
      ? { ...old, posted: [], refusedDay: postedDay }
      : { ...old, posted: [{ day: postedDay, channelId: old.channelId }] },
};
/** By a random id. */
export const GAMES = collection('games', gameSchema);
export const SECRETS = collection('secrets', z.object({ secret: z.string() }));
/** Days on which the bot was never up, by the first of them. */
export const OUTAGES = collection<Outage>('outages', z.object({ first: day, last: day }));
/** Goes at an open daily whose records were deleted, by a keyed hash of server, day and user. */
export const SPENT = collection('spent', daySchema);
/** By user id: a `forget` that waits for the indexes to be complete. */
export const FORGETTING = collection('forgetting', z.object({ at: z.number() }));

/** By `kind:id`: where a user has records. */
export const ownedBy = (userId: string): Collection<Owned> => collection(`${INDEX_PREFIX}user:${userId}`, ownedSchema);
/** By month, and under `all`. */
export const topsOf = (guildId: string): Collection<Top> => collection(`${INDEX_PREFIX}top:${guildId}`, topSchema);
/** By server id: the posts of that hour which have not been made yet. */
export const dueAt = (hour: number): Collection<{ day: number }> => collection(`${INDEX_PREFIX}due:${hour}`, daySchema);
/** By `server:day`: the cards whose count is out of date. */
export const STALE_CARDS = collection(`${INDEX_PREFIX}cards`, z.object({ guildId: z.string(), day, changes: z.int() }));

// The collection `upkeep` holds records of several shapes, each under an id of its own.
/** Under `indexing`. */
export const INDEXING = collection(UPKEEP, indexingSchema);
/** Under `agenda`, `sweep` and `uptime`. */
export const PROGRESS = collection(UPKEEP, z.object({ day, cursor: z.string().optional() }));
