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
    expect: { poll: { timeout: 30_000, interval: 25 } },
  },
});
