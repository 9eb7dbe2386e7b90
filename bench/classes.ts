// Times `class` in chat, through the stand-in for Discord: until the first page shows, and until the reply is final.
// Usage: npm run bench:classes [-- ROUNDS]. Every request meets an empty cache and running threads. Needs redis-server.
import { range } from '../src/engine/numbers.js';
import { cleanUp, until } from '../test/support/processes.js';
import { World } from '../test/support/world.js';
import { percentile, printHardware, printHeading, printRow } from './measure.js';

const ROUNDS = Number(process.argv[2] ?? 7);
const TARGET = 4;
/** Each word, and what its final reply must say. */
const CLASSES: [string, RegExp][] = [
  ['1110(10)^14', /135,064 words/],
  ['1110(10)^30', /About 5\d\d billion words[\s\S]*estimate/],
];

interface Timing {
  pageMs: number;
  finalMs: number;
}

async function time({ discord, redis }: World, word: string, expected: RegExp): Promise<Timing> {
  redis.cli('flushall');
  const exchange = discord.command('class', { word });
  const message = await exchange.answer;
  if (message.words.length !== 1000) throw new Error(`No first page in: ${message.text}`);
  await until(() => expected.test(message.text));
  return { pageMs: exchange.answeredAt - exchange.sentAt, finalMs: performance.now() - exchange.sentAt };
}

try {
  printHardware();
  const world = await World.start('redis', {}, { nodeFlags: [] });
  const timings: Timing[][] = CLASSES.map(() => []);
  // Round 0 starts the threads, and is left out.
  for (const round of range(0, ROUNDS)) {
    for (const [i, [word, expected]] of CLASSES.entries()) {
      const timing = await time(world, word, expected);
      if (round > 0) timings[i].push(timing);
    }
  }
  const median = (i: number, of: keyof Timing): number =>
    percentile(
      timings[i].map((timing) => timing[of]),
      0.5,
    );
  printHeading('Class', 'First page', 'Size or estimate');
  for (const [i, [word]] of CLASSES.entries()) {
    printRow(`\`${word}\``, `${median(i, 'pageMs').toFixed(0)} ms`, `${median(i, 'finalMs').toFixed(0)} ms`);
  }
  const ratio = median(1, 'pageMs') / median(0, 'pageMs');
  console.log(`\nFirst pages: ${ratio.toFixed(2)} times; at most ${TARGET} is ${ratio <= TARGET ? 'met' : 'missed'}.`);
  console.log(`Resident MiB: ${((await world.bot.metric('process_resident_memory_bytes')) / 2 ** 20).toFixed(0)}`);
} finally {
  await cleanUp();
}
