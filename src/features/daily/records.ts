import { z } from 'zod';
import { LEVELS } from '../../exercises/exercise.js';
import type { Collection } from '../../store/collection.js';
import { collection } from '../../store/collection.js';
import { INDEX_PREFIX, UPKEEP } from '../../store/indexes.js';
import { DAY_MS } from '../../text/time.js';

// What the daily stores. docs/storage.md describes it; test/fixtures holds a copy of each format to open.

const word = z.string().regex(/^[01]+$/);
const pattern = z.string().regex(/^[01_]+$/);
const day = z.int();

const attemptSchema = z.object({
  /** The wrong guesses or answers, in order. */
  wrong: z.array(word),
  hinted: z.boolean(),
  points: z.int().optional(),
  shared: z.boolean().optional(),
  /** In a grid: what the member has written, row by row, and how many hints they have had. */
  marks: z.string().optional(),
  hints: z.int().optional(),
  /** How many members had solved the day's puzzle, this one included. */
  place: z.int().optional(),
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
const clues = z.array(z.object({ from: z.enum(['left', 'right', 'top', 'bottom']), ones: z.int() }));
const gridDailySchema = z.object({
  grid: z.object({ size: z.int(), rows: clues, columns: clues, cells: z.array(z.string()) }),
  tag: z.string(),
});
const cardSchema = z.object({ channelId: z.string(), messageId: z.string(), isPost: z.boolean().optional() });
const tallySchema = z.object({
  /** How many solved it for 6, 5, … 1 points, and then how many did not. */
  spread: z.array(z.int()),
  /** The best few, by points and then by time. In a grid, `guesses` is one more than the hints that cost a point. */
  finders: z.array(z.object({ id: z.string(), guesses: z.int() })),
  /** The public messages that show the count. */
  cards: z.array(cardSchema),
  editedAt: z.number().optional(),
});
/** `zone` holds for the days `after` that one, and the first of them begins no sooner than `notBefore`. */
const zoneChangeSchema = z.object({ zone: z.string(), after: day, notBefore: z.number() });
const scheduleSchema = z.object({
  channelId: z.string(),
  hour: z.int(),
  /** Without any, the server's days are those of UTC. */
  zones: z.array(zoneChangeSchema).optional(),
  pingedRole: z.string().optional(),
  /** The latest posts. They outlive `off`, so that no channel gets a day twice. */
  posted: z.array(z.object({ day, channelId: z.string() })),
  /** Some process has begun to post. `failed` says that no try since `firstAt` can have arrived. */
  claim: z
    .object({ day, at: z.number(), firstAt: z.number(), failed: z.boolean(), earlierTries: z.number().optional() })
    .optional(),
  problem: z.string().optional(),
  refusedDay: day.optional(),
  /** By a manager, or because the bot was removed from the server. */
  stopped: z.enum(['off', 'removed']).optional(),
});
const topSchema = z.object({
  rows: z.array(z.object({ id: z.string(), points: z.int() })),
  /** No member outside `rows` has more points than this. */
  floor: z.int(),
});

export type Attempt = z.infer<typeof attemptSchema>;
export type Member = z.infer<typeof memberSchema>;
export type QuestionDaily = z.infer<typeof questionDailySchema>;
export type HiddenDaily = z.infer<typeof hiddenDailySchema>;
export type GridDaily = z.infer<typeof gridDailySchema>;
export type Daily = QuestionDaily | HiddenDaily | GridDaily;
export type ZoneChange = z.infer<typeof zoneChangeSchema>;
export type Card = z.infer<typeof cardSchema>;
export type DailyTally = z.infer<typeof tallySchema>;
export type Schedule = z.infer<typeof scheduleSchema>;
export type Top = z.infer<typeof topSchema>;
export interface Downtime {
  from: number;
  to: number;
}

const dailySchema = z.union([hiddenDailySchema, gridDailySchema, questionDailySchema]);
const daySchema = z.object({ day });

export const MEMBERS_PREFIX = 'members:';

/** By user id. */
export const membersOf = (guildId: string): Collection<Member> => collection(MEMBERS_PREFIX + guildId, memberSchema);
/** By day. */
export const dailiesOf = (guildId: string): Collection<Daily> => collection(`dailies:${guildId}`, dailySchema);
/** By day, for the latest days only. */
export const talliesOf = (guildId: string): Collection<DailyTally> => collection(`tallies:${guildId}`, tallySchema);
/** By server id. */
export const SCHEDULES: Collection<Schedule> = {
  ...collection('schedules', scheduleSchema),
  upgrade: ({ postedDay, ...old }, version) =>
    version > 1
      ? old
      : postedDay === undefined || old.problem
        ? { ...old, posted: [], refusedDay: postedDay }
        : { ...old, posted: [{ day: postedDay, channelId: old.channelId }] },
};
export const SECRETS = collection('secrets', z.object({ secret: z.string() }));
/** Stretches of time in which the bot was down. Format 2 stored whole days of UTC. */
export const OUTAGES: Collection<Downtime> = {
  ...collection('outages', z.object({ from: z.number(), to: z.number() })),
  upgrade: ({ first, last }) => ({ from: Number(first) * DAY_MS, to: (Number(last) + 1) * DAY_MS }),
};
/** Stops a second scored attempt after `forget` or `remove`. By a keyed hash of server, day and user. */
export const REPLAY_BLOCKS = collection('spent', z.object({ day, guildId: z.string().optional() }));

/** By month, and under `all`. */
export const topsOf = (guildId: string): Collection<Top> => collection(`${INDEX_PREFIX}top:${guildId}`, topSchema);
/** By server id: the posts of that hour in UTC which have not been made yet. */
export const dueAt = (hour: number): Collection<{ day: number }> => collection(`${INDEX_PREFIX}due:${hour}`, daySchema);
/** By `server:day`: the cards whose count is out of date. */
export const STALE_CARDS = collection(`${INDEX_PREFIX}cards`, z.object({ guildId: z.string(), day, changes: z.int() }));

/** Under `agenda`: how far the day's lists of posts have been filled. */
export const AGENDA = collection(UPKEEP, z.object({ day, cursor: z.string().optional() }));
/** Under `uptime`: when the bot was last up with this store, and first, if known. Format 2 stored the last day. */
export const UPTIME: Collection<{ at: number; since?: number }> = {
  ...collection(UPKEEP, z.object({ at: z.number(), since: z.number().optional() })),
  upgrade: (old) => ({ at: (Number(old.day) + 1) * DAY_MS }),
};
