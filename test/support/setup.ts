import { setPriority } from 'node:os';
import fc from 'fast-check';
import { afterAll, vi } from 'vitest';

// One seed, so that a failure repeats.
fc.configureGlobal({ seed: 194850, numRuns: 200 });

// A bot's long threads run at the lowest priority. Processes inherit this one, so other tests do not starve those threads.
if (process.platform === 'linux') setPriority(19);

// Files share a process, so each leaves no spy, clock or module state to the next.
afterAll(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
  vi.resetModules();
});
