// Times one count on local threads, on one worker and on two. Needs redis-server.
import assert from 'node:assert/strict';
import { cleanUp, Service } from '../test/support/processes.js';
import { RedisServer } from '../test/support/redis.js';
import { TOTALS } from '../test/support/reference.js';
import { percentile, printHardware, printHeading, printRow, timedPnw } from './measure.js';

const N = 48;
const SETUPS = [
  { name: '1 worker of 1 thread', workers: 1, threads: 1 },
  { name: '2 workers of 1 thread', workers: 2, threads: 1 },
  { name: '2 local threads, no queue', workers: 0, threads: 2 },
];

async function timeCount({ workers, threads }: (typeof SETUPS)[number]): Promise<number> {
  const redis = await RedisServer.start();
  const env = { REDIS_URL: redis.url, PNW_THREADS: String(threads), PNW_QUEUE: workers ? 'bullmq' : 'threads' };
  for (let i = 0; i < workers; i++) await new Service('worker', { env }).waitFor('Worker ready');
  const { out, seconds } = await timedPnw(`count n:${N}`, { env });
  assert.equal(out, `${TOTALS.get(N)}\n`);
  return seconds;
}

printHardware();
const seconds: number[][] = SETUPS.map(() => []);
for (let round = 0; round < 3; round++) {
  for (const [i, setup] of SETUPS.entries()) seconds[i].push(await timeCount(setup).finally(cleanUp));
}
const medians = seconds.map((each) => percentile(each, 0.5));
printHeading(`\`pnw count n:${N}\` on`, 'Time', 'Speed');
for (const [i, { name }] of SETUPS.entries())
  printRow(name, `${medians[i].toFixed(1)} s`, `${(medians[0] / medians[i]).toFixed(2)}×`);
