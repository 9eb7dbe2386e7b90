import { range, sum } from '../engine/numbers.js';
import type { Lane } from '../scheduler/runner.js';
import { censusOf } from './class-census.js';
import { cached, type QueryContext, runTask } from './context.js';
import { countsOf } from './counts.js';

/** The longest length for each figure, chosen so that the whole takes a few seconds at most. */
export const LONGEST_FOR = { counts: 44, normalWords: 40, rejection: 48, census: 24 };
/** Up to this length each figure takes a few milliseconds; at its longest, about 150. */
const LONGEST_QUICK = 20;

/** A figure is null past its longest length. */
export interface Statistics {
  n: number;
  count: string | null;
  growth: number | null;
  extensionCritical: string | null;
  meanCriticalPrefix: { allWords: number; normalWords: number | null; forms: number | null };
  rejectionRatios: { firstTest: number; bothTests: number } | null;
  largestClass: { size: number; form: string } | null;
}

async function compute(context: QueryContext, n: number): Promise<Statistics> {
  const lane: Lane = n <= LONGEST_QUICK ? 'quick' : 'medium';
  const upTo = <T>(longest: number, figure: () => Promise<T>): Promise<T> | null => (n <= longest ? figure() : null);
  const total = async (length: number): Promise<bigint> =>
    length === 0 ? 1n : sum(await countsOf(context, length, range(0, length)));
  const ratio = async (bothTests: boolean): Promise<number> =>
    (n * (await runTask(context, lane, 'classes.survivorsOfPhaseOne', n, bothTests))) / 2 ** n;

  const counts = await upTo(LONGEST_FOR.counts, async () => ({
    shorter: await total(n - 1),
    own: await total(n),
    longer: await total(n + 1),
  }));
  const census = await upTo(LONGEST_FOR.census, () => censusOf(context, n));
  const ofNormalWords = await upTo(LONGEST_FOR.normalWords, () =>
    runTask(context, lane, 'classes.criticalPrefixTotalOfNormalWords', n),
  );
  return {
    n,
    count: counts && String(counts.own),
    growth: counts && Number(counts.own) / Number(counts.shorter),
    // Every word extends by a 0, and all but the critical ones by a 1 too.
    extensionCritical: counts && String(2n * counts.own - counts.longer),
    meanCriticalPrefix: {
      allWords: Number(await runTask(context, 'quick', 'classes.criticalPrefixTotalOfAllWords', n)) / 2 ** n,
      normalWords: counts && ofNormalWords !== null ? Number(ofNormalWords) / Number(counts.own) : null,
      forms: census && census.criticalPrefixTotal / 2 ** n,
    },
    rejectionRatios: await upTo(LONGEST_FOR.rejection, async () => ({
      firstTest: await ratio(false),
      bothTests: await ratio(true),
    })),
    largestClass: census?.largest ?? null,
  };
}

export function statisticsOf(context: QueryContext, n: number): Promise<Statistics> {
  return cached(context, `stats:${n}`, (shared) => compute(shared, n));
}
