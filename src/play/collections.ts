import { z } from 'zod';
import { LEVELS } from '../puzzles/puzzle.js';
import type { Collection } from '../store/records.js';

// Format version 1 of everything that users store. docs/storage.md describes it; test/fixtures holds a copy to open.

const word = z.string().regex(/^[01]+$/);
const pattern = z.string().regex(/^[01_]+$/);
const day = z.int();

const attemptSchema = z.object({ wrong: z.array(word), hinted: z.boolean(), points: z.int().optional() });
const memberSchema = z.object({
  pointsByMonth: z.record(z.string(), z.int()),
  solved: z.int(),
  /** The last two runs of solved days, as first and last day. */
  streaks: z.array(z.tuple([day, day])),
  bestStreak: z.int(),
  /** By day, for the latest days only. */
  attempts: z.record(z.string(), attemptSchema),
});
const dailySchema = z.object({
  level: z.enum(LEVELS),
  puzzle: z.union([
    z.object({ kind: z.literal('fill'), pattern, weight: z.int() }),
    z.object({ kind: z.literal('repair'), word }),
  ]),
});
const scheduleSchema = z.object({
  channelId: z.string(),
  hour: z.int(),
  /** The last day that is done with. */
  postedDay: day.optional(),
  /** Some process has begun to post. */
  claim: z.object({ day, at: z.number(), firstAt: z.number(), failed: z.boolean() }).optional(),
  problem: z.string().optional(),
});
const gameSchema = z.object({
  cells: pattern,
  /** The first and the second player; null is the bot. */
  players: z.tuple([z.string().nullable(), z.string().nullable()]),
  lastCell: z.int().optional(),
  resigned: z.union([z.literal(0), z.literal(1)]).optional(),
});

export type Attempt = z.infer<typeof attemptSchema>;
export type Member = z.infer<typeof memberSchema>;
export type Daily = z.infer<typeof dailySchema>;
export type Schedule = z.infer<typeof scheduleSchema>;
export type Game = z.infer<typeof gameSchema>;

export const MEMBERS_PREFIX = 'members:';

/** By user id. */
export const membersOf = (guildId: string): Collection<Member> => ({
  name: MEMBERS_PREFIX + guildId,
  schema: memberSchema,
});
/** By day. */
export const dailiesOf = (guildId: string): Collection<Daily> => ({ name: `dailies:${guildId}`, schema: dailySchema });
/** By server id. */
export const SCHEDULES: Collection<Schedule> = { name: 'schedules', schema: scheduleSchema };
/** By a random id. */
export const GAMES: Collection<Game> = { name: 'games', schema: gameSchema };
export const SECRETS: Collection<{ secret: string }> = { name: 'secrets', schema: z.object({ secret: z.string() }) };
