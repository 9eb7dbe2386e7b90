// Times the dearest counts that docs/commands.md says a chat can do, in the real bot with its default budget.
// Usage: npm run bench:reach
import { readFileSync } from 'node:fs';
import { cleanUp } from '../test/support/processes.js';
import { World } from '../test/support/world.js';
import { printHardware, printHeading, printRow } from './measure.js';

function promisedCounts(page: string): object[] {
  const byWeight = Array.from(page.matchAll(/^\| (\d+) +\| d ≤ (\d+) or d ≥ (\d+)/gm), ([, n, ...weights]) =>
    weights.map((d) => ({ n: Number(n), d: Number(d) })),
  );
  return [
    { n: Number(/^\| up to (\d+) +\| all weights/m.exec(page)?.[1]) },
    ...byWeight.flat(),
    { n: Number(/Palindromes of all weights fit up to n = (\d+)/.exec(page)?.[1]), palindromes: true },
  ];
}

try {
  printHardware();
  const { discord } = await World.start('embedded', {}, { nodeFlags: [] });
  printHeading('`count`', 'Seconds', 'Exact');
  for (const options of promisedCounts(readFileSync('docs/commands.md', 'utf8'))) {
    const startedAt = performance.now();
    const { ephemeral: isRefused } = await discord.ask('count', { ...options, size: 'exact' });
    const name = Object.entries(options).map(([option, value]) => `${option}:${value}`);
    printRow(`\`${name.join(' ')}\``, ((performance.now() - startedAt) / 1000).toFixed(0), isRefused ? 'NO' : 'yes');
  }
} finally {
  await cleanUp();
}
