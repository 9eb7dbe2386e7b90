import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // For tests of deadlines that garbage collection could undo.
    execArgv: ['--expose-gc'],
    // Generous on purpose: these only end a hang. Speed is measured in bench/.
    testTimeout: 120_000,
    hookTimeout: 60_000,
    // A new process and fresh imports for each file would cost a fifth of the run.
    isolate: false,
    // Many tests wait for a process or a timer, so one more file than cores runs at once.
    maxWorkers: availableParallelism() + 1,
    expect: { poll: { timeout: 30_000, interval: 25 } },
  },
});
