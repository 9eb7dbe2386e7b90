import { z } from 'zod';
import { collection } from '../../store/collection.js';

const gameSchema = z.object({
  cells: z.string().regex(/^[01_]+$/),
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

export type Game = z.infer<typeof gameSchema>;

/** By a random id. */
export const GAMES = collection('games', gameSchema);
