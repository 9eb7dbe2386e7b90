// Holds the estimates of cost against the time taken, over lengths, weights and prefixes. Each family of counts grows
// until one takes 0.4 s, or is given up after about 3. Times are of the processor, so other work on the machine matters little.
import { countEachWeight, countSelected, methodFor } from '../src/engine/counting/counting.js';
import { countEndingIn, forgetPrefix } from '../src/engine/counting/subtrees.js';
import { tryCounting } from '../src/engine/counting/trial.js';
import { mostOnes } from '../src/engine/listing/listing.js';
import type { Selection } from '../src/engine/listing/selection.js';
import { MAX_COUNTED_LENGTH, MAX_KERNEL_LENGTH, weightOf } from '../src/engine/words/word.js';
import { parseWord } from '../src/input/words.js';
import { countSeconds } from '../src/queries/costs.js';
import { costAfter, needsTrial } from '../src/queries/trials.js';
import { percentile, printHeading, printRow } from './measure.js';

const PREFIXES = ['', '10', '110', '11100', '1^8', '1^64', '1 0^6', '1^16 0^16', '(1110)^10', '1110110101100110100101'];
/** Of the 1s that the prefix leaves room for. Undefined is for all weights. */
const SHARES = [0.12, 0.5, 0.9, undefined];
/** Shorter times decide nothing: all such counts are one quick task. */
const SECONDS = { fewest: 0.03, most: 0.4, givenUp: 3 };

interface Measured {
  name: string;
  /** The estimate over the time. */
  ratio: number;
}

function processorSeconds(job: () => void): number {
  const before = process.cpuUsage();
  job();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** The table is emptied whenever its keys change their width, which they do at the length 149. */
function emptyTable({ n }: Selection): void {
  for (const length of [MAX_KERNEL_LENGTH, MAX_COUNTED_LENGTH, n]) countEndingIn(length, 2, '');
  forgetPrefix();
}

function* sweep(typedPrefix: string, share: number | undefined, palindromes: boolean): Generator<Measured> {
  const prefix = typedPrefix && parseWord(typedPrefix, MAX_COUNTED_LENGTH);
  const longest = prefix || palindromes || share ? MAX_COUNTED_LENGTH : MAX_KERNEL_LENGTH;
  for (let n = prefix.length + 24; n <= longest; n += Math.ceil((n - prefix.length) / 10)) {
    const weight = share && weightOf(prefix) + Math.round(share * (mostOnes(n, prefix) - weightOf(prefix)));
    const selection = { n, d: weight && palindromes ? weight & ~1 : weight, prefix, palindromes };
    const trial = needsTrial(selection, countSeconds(selection)) ? tryCounting(selection) : undefined;
    // The trial has answered it, so no estimate is used.
    if (trial?.counts) continue;
    const estimate = trial ? costAfter(selection, trial.finished, countSeconds) : countSeconds(selection);
    emptyTable(selection);
    const allowance = { steps: SECONDS.givenUp * 1e9 };
    const isByHalves = methodFor(selection) === 'halves';
    if (isByHalves && estimate > SECONDS.givenUp) return;
    const seconds = processorSeconds(() =>
      isByHalves ? countSelected(selection) : countEachWeight(selection, allowance),
    );
    // Of a count that was given up, only an estimate that is too short can be judged.
    if (allowance.steps < 0 && estimate > seconds) return;
    const options = [
      `n:${n}`,
      share && `d:${selection.d}`,
      prefix && `prefix:${typedPrefix}`,
      palindromes && 'palindromes',
    ];
    const ratio = Math.max(estimate, SECONDS.fewest) / Math.max(seconds, SECONDS.fewest);
    if (Math.max(estimate, seconds) > SECONDS.fewest) yield { name: options.filter(Boolean).join(' '), ratio };
    if (seconds > SECONDS.most) return;
  }
}

export function measureCosts(): void {
  const families = (prefixes: string[], palindromes: boolean): Measured[] =>
    prefixes.flatMap((prefix) => SHARES.flatMap((share) => [...sweep(prefix, share, palindromes)]));
  const groups = {
    'No filter': families(PREFIXES.slice(0, 1), false),
    'A prefix': families(PREFIXES.slice(1), false),
    Palindromes: families(['', '110'], true),
  };
  printHeading('Counts', 'Cases', 'Median of estimate ÷ time', 'Most too short', 'Most too long');
  for (const [group, cases] of Object.entries(groups)) {
    const sorted = cases.toSorted((a, b) => a.ratio - b.ratio);
    const [low, high] = [sorted[0], sorted[sorted.length - 1]];
    const median = percentile(
      sorted.map(({ ratio }) => ratio),
      0.5,
    );
    printRow(
      group,
      cases.length,
      median.toFixed(1),
      `${(1 / low.ratio).toFixed(1)}×, \`${low.name}\``,
      `${high.ratio.toFixed(1)}×, \`${high.name}\``,
    );
  }
}
