import type { Records } from '../store/records.js';
import { dayOf } from './days.js';
import { finishForgetting, sweepSpent } from './forgetting.js';
import { sweepGames } from './games.js';
import { advanceIndexing } from './indexing.js';
import { noteUptime } from './streaks.js';

/** A step reads at most about a thousand records. */
const INDEXING_STEPS = 100;

/** One round of the work that keeps records findable and deletes what has expired. A round's size is fixed. */
export async function keepUp(records: Records, signal: AbortSignal): Promise<void> {
  await noteUptime(records, dayOf(Date.now()));
  await sweepSpent(records);
  await sweepGames(records);
  if (await advanceIndexing(records, INDEXING_STEPS, signal)) await finishForgetting(records);
}
