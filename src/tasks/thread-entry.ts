import { workerData } from 'piscina';
import { limitTable } from '../engine/counting/subtrees.js';
import { collectIfTight } from '../ops/garbage.js';
import type { Call, Outcome } from '../scheduler/runner.js';
import type { ThreadData } from '../scheduler/threads.js';
import { loadAllTasks, perform } from './registry.js';

// The entry point of every worker thread.
const { warm, tableBytes, marks }: ThreadData = workerData;
limitTable(tableBytes);
if (warm) await loadAllTasks();

export default function performAndTidy(call: Call): Promise<Outcome> {
  return perform(call).finally(() => collectIfTight(marks));
}
