// Runs pnw and its baselines in turn, as whole processes, checks the answers, and prints the ratios.
// Usage: npm run bench [-- FOLDER] [--rows NAME,NAME]. FOLDER holds the baseline programs (docs/benchmarks.md).
// A NAME chooses every row whose name begins with it, as `count` does count-44 and count-50.
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { cleanUp } from '../test/support/processes.js';
import { measureClaims } from './claims.js';
import { measureCosts } from './costs.js';
import { measureEstimates } from './estimates.js';
import { percentile, printHardware, printHeading, printRow, type Run, timedPnw } from './measure.js';
import { listingBytes, type Row, speedRows } from './speed-rows.js';

const MOST_MIB = 512;
/** A baseline slower than this runs once. */
const REPEATED_UP_TO_SECONDS = 2;

const median = (runs: Run[]): number =>
  percentile(
    runs.map((run) => run.seconds),
    0.5,
  );
const times = (ratio: number): string =>
  ratio >= 1 ? `${+ratio.toPrecision(3)}× faster` : `${+(1 / ratio).toPrecision(3)}× slower`;
const secondsText = (seconds: number): string => `${seconds.toFixed(seconds < 1 ? 3 : 2)} s`;

async function measure(row: Row): Promise<void> {
  const { line, options, about, against, baseline, startUp, target, rounds = 3, check } = row;
  const [ours, theirs, startUps]: Run[][] = [[], [], []];
  for (let round = 0; round < rounds; round++) {
    ours.push(await timedPnw(line, options));
    if (startUp) startUps.push(await startUp());
    if (baseline && (round === 0 || theirs[0].seconds < REPEATED_UP_TO_SECONDS)) theirs.push(await baseline());
  }
  assert.ok(ours.every((run) => run.out === ours[0].out));
  await check(ours[0].out, theirs[0]?.out);
  const peak = Math.max(...ours.map((run) => run.peakMiB ?? 0));
  const seconds = median(ours) - (startUp ? median(startUps) : 0);
  const ratio = baseline && median(theirs) / seconds;
  const isMet = ratio && target && ratio >= target && peak < MOST_MIB;
  printRow(
    `\`pnw ${line}\`${about ? `, ${about}` : ''}`,
    secondsText(seconds),
    `${peak.toFixed(0)} MiB`,
    against,
    baseline ? secondsText(median(theirs)) : 'not run',
    ratio ? times(ratio) : '',
    ratio && target ? `${target === 1 ? 'no slower' : times(target)}: ${isMet ? 'met' : 'MISSED'}` : '',
  );
}

async function measureListingMemory(): Promise<void> {
  printHeading('Listing', 'Bytes', 'Peak memory');
  for (const n of [28, 32, 36]) {
    const { peakMiB } = await timedPnw(`list n:${n}`, { discard: true });
    printRow(`\`pnw list n:${n}\``, listingBytes(n).toLocaleString('en'), `${peakMiB?.toFixed(0)} MiB`);
  }
}

const { values, positionals } = parseArgs({ options: { rows: { type: 'string' } }, allowPositionals: true });
const folder = positionals[0] && resolve(process.env.INIT_CWD ?? '.', positionals[0]);
const rows = speedRows(folder);
const names = [...Object.keys(rows), 'memory', 'costs', 'estimates', 'claims'];
const wanted = values.rows?.split(',') ?? names;
const unknown = wanted.find((start) => !names.some((name) => name.startsWith(start)));
if (unknown !== undefined) throw new Error(`No row's name begins with ${unknown}. The rows are ${names.join(', ')}.`);
const isChosen = (name: string): boolean => wanted.some((start) => name.startsWith(start));

try {
  printHardware();
  const chosen = Object.keys(rows).filter(isChosen);
  if (chosen.length > 0) printHeading('Ours', 'Time', 'Peak memory', 'Baseline', 'Time', 'Ratio', 'Target');
  for (const name of chosen) await measure(rows[name]());
  if (isChosen('memory')) await measureListingMemory();
  if (isChosen('costs')) measureCosts();
  if (isChosen('estimates')) measureEstimates();
  if (isChosen('claims')) measureClaims(folder);
} finally {
  await cleanUp();
}
