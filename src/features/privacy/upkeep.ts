import type { Records } from '../../store/records.js';
import { dayOf } from '../daily/days.js';
import { noteUptime } from '../daily/streaks.js';
import { sweepGames } from '../game/games.js';
import { finishForgetting, sweepSpent } from './forgetting.js';
import { advanceIndexing } from './indexing.js';

/** A step reads at most about a thousand records. */
const INDEXING_STEPS = 100;

/** One round of the work that keeps records findable and deletes what has expired. A round's size is fixed. */
export async function keepUp(records: Records, signal: AbortSignal): Promise<void> {
  await noteUptime(records, dayOf(Date.now()));
  await sweepSpent(records);
  await sweepGames(records);
  if (await advanceIndexing(records, INDEXING_STEPS, signal)) await finishForgetting(records);
}
