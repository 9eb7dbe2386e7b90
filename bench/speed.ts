// Runs pnw and its baselines in turn, as whole processes, checks the answers, and prints the ratios.
// Usage: npm run bench [-- FOLDER], where FOLDER holds the programs `paper` and `quadratic-pnf` (docs/benchmarks.md).
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { maxOnes, prefixOnes, rankOf } from '../src/engine/index.js';
import { anyWord } from '../src/engine/random.js';
import { seededRandom } from '../src/puzzles/seeded-random.js';
import { fibonacciWord } from '../test/support/definition.js';
import { cleanUp, MAIN, scratchFolder } from '../test/support/processes.js';
import { TOTALS } from '../test/support/reference.js';
import { measureClaims } from './claims.js';
import {
  percentile,
  printHardware,
  printHeading,
  printRow,
  type Run,
  type RunOptions,
  timed,
  timedPnw,
} from './measure.js';

const MOST_MIB = 512;
/** A baseline slower than this runs once. */
const REPEATED_UP_TO_SECONDS = 15;
const folder = process.argv[2] && resolve(process.env.INIT_CWD ?? '.', process.argv[2]);

interface Case {
  line: string;
  options?: RunOptions;
  about?: string;
  against: string;
  baseline?(): Promise<Run>;
  /** How many times faster than the baseline pnw should be. */
  target?: number;
  rounds?: number;
  check(out: string, baselineOut?: string): void | Promise<void>;
}

function paperCounting(n: number, d = -1, total = TOTALS.get(n)): Pick<Case, 'against' | 'baseline'> {
  const baseline = async (): Promise<Run> => {
    const run = await timed(`${folder}/paper`, [], { input: `3 ${n} ${d}\n` });
    assert.match(run.out, new RegExp(`Total = ${total}\n`));
    return run;
  };
  return {
    against: `paper's C counting ${d < 0 ? `n = ${n}` : `(${n},${d})`}`,
    baseline: folder ? baseline : undefined,
  };
}

function formCase(about: string, word: string, target?: number): Case {
  return {
    line: 'pnf -',
    about,
    options: { input: `${word}\n` },
    against: 'quadratic-pnf',
    baseline: folder ? () => timed(`${folder}/quadratic-pnf`, [], { input: `${word}\n` }) : undefined,
    target,
    check: (out, baselineOut) =>
      assert.ok(
        baselineOut ? out === baselineOut : prefixOnes(out.trim()).join() === maxOnes(word).join(),
        'the forms differ',
      ),
  };
}

const total = (n: number) => (out: string) => assert.equal(out, `${TOTALS.get(n)}\n`);
const listingBytes = (n: number): number => Number(TOTALS.get(n)) * (n + 1);
const random = seededRandom('benchmark');
const listing = { line: 'list n:32', about: 'to /dev/null', options: { discard: true } };

const CASES: Case[] = [
  { line: 'count n:44', ...paperCounting(32), target: 1, check: total(44) },
  { line: 'count n:50', ...paperCounting(36), target: 1, check: total(50) },
  {
    ...listing,
    ...paperCounting(32),
    target: 1,
    // The timed runs print to nothing, so the size of the listing is checked in a run of its own.
    async check() {
      const { out } = await timed('sh', ['-c', `"${process.execPath}" "${MAIN}" list n:32 | wc -lc`]);
      assert.deepEqual(out.trim().split(/\s+/).map(Number), [Number(TOTALS.get(32)), listingBytes(32)]);
    },
  },
  {
    ...listing,
    against: '`cat` of as many bytes',
    baseline() {
      // Just written, so read from memory: cat at its best.
      const file = join(scratchFolder(), 'column');
      writeFileSync(file, Buffer.alloc(listingBytes(32) / 33, '1'));
      return timed('cat', new Array(33).fill(file), { discard: true });
    },
    check() {},
  },
  {
    line: 'at n:40 d:20 index:3000000000',
    ...paperCounting(40, 20, 3355032887n),
    target: 50,
    check: (out) => assert.equal(rankOf(out.trim()), 3_000_000_000n),
  },
  formCase('random, 300,000', anyWord(300_000, undefined, random), 3),
  formCase('random, 1,000,000', anyWord(1_000_000, undefined, random), 15),
  formCase('Fibonacci, 300,000', fibonacciWord(300_000), 1),
  formCase('periodic, 299,999', '1101000'.repeat(42_857)),
  {
    line: 'test 10011',
    against: '`node -e 0`',
    baseline: () => timed(process.execPath, ['-e', '0']),
    target: 1 / 4,
    rounds: 21,
    check: (out) => assert.equal(out, 'false\n'),
  },
];

const median = (runs: Run[]): number =>
  percentile(
    runs.map((run) => run.seconds),
    0.5,
  );
const times = (ratio: number): string =>
  ratio >= 1 ? `${+ratio.toPrecision(3)}× faster` : `${+(1 / ratio).toPrecision(2)}× slower`;

async function measure({ line, options, about, against, baseline, target, rounds = 3, check }: Case): Promise<void> {
  const [ours, theirs]: Run[][] = [[], []];
  for (let round = 0; round < rounds; round++) {
    ours.push(await timedPnw(line, options));
    if (baseline && (round === 0 || theirs[0].seconds < REPEATED_UP_TO_SECONDS)) theirs.push(await baseline());
  }
  assert.ok(ours.every((run) => run.out === ours[0].out));
  await check(ours[0].out, theirs[0]?.out);
  const peak = Math.max(...ours.map((run) => run.peakMiB ?? 0));
  const ratio = baseline && median(theirs) / median(ours);
  const isMet = ratio && target && ratio >= target && peak < MOST_MIB;
  printRow(
    `\`pnw ${line}\`${about ? `, ${about}` : ''}`,
    `${median(ours).toFixed(2)} s`,
    `${peak.toFixed(0)} MiB`,
    against,
    baseline ? `${median(theirs).toFixed(2)} s` : 'not run',
    ratio ? times(ratio) : '',
    ratio && target ? `${target === 1 ? 'no slower' : times(target)}: ${isMet ? 'met' : 'MISSED'}` : '',
  );
}

try {
  printHardware();
  printHeading('Ours', 'Time', 'Peak memory', 'Baseline', 'Time', 'Ratio', 'Target');
  for (const each of CASES) await measure(each);
  printHeading('Listing', 'Bytes', 'Peak memory');
  for (const n of [28, 32, 36]) {
    const { peakMiB } = await timedPnw(`list n:${n}`, { discard: true });
    printRow(`\`pnw list n:${n}\``, listingBytes(n).toLocaleString('en'), `${peakMiB?.toFixed(0)} MiB`);
  }
  measureClaims();
} finally {
  await cleanUp();
}
