import { searchSeconds } from '../engine/classes/classes.js';
import type { Sample } from '../engine/classes/estimate.js';
import { ClassSearch, type Path, type Slice } from '../engine/classes/search.js';
import { piecesOf, range, sum } from '../engine/numbers.js';
import { estimateFrom, meanOf, SAMPLES, type SizeEstimate } from '../engine/sampling.js';
import { runParts } from '../scheduler/parts.js';
import type { Progress } from '../scheduler/progress.js';
import { withRequest } from '../scheduler/request.js';
import { cached, type QueryContext, runTask } from './context.js';

// A form does not show how long its search is. So a search first gets a short slice among the quick tasks, and then
// goes on in longer slices among the long ones. A placement takes 0.15 to 0.6 µs.
export const QUICK_STEPS = 15_000;
export const LONG_STEPS = 800_000;
const PARTS = 128;
/** A sample takes up to 40 ms. Two are enough to tell seconds from hours. */
const FORECAST_SAMPLES = 2;
const SAMPLES_PER_TASK = 8;

/** The parts of the search, in order, and how many cores each holds. */
export interface ClassIndex {
  roots: Path[];
  cores: number[];
}

/** A rough idea of a class before it is counted. */
export interface Forecast {
  size: number;
  /** For the whole search, on one core. */
  seconds: number;
}

const indexKey = (form: string): string => `class:${form}:index`;
const estimateKey = (form: string): string => `class:${form}:estimate`;

function sizeOf(form: string, cores: readonly number[]): bigint {
  return sum(cores.map(BigInt)) * BigInt(new ClassSearch(form).shifts);
}

export function cachedIndex({ services }: QueryContext, form: string): Promise<ClassIndex | undefined> {
  return services.cache.getExpiring<ClassIndex>(indexKey(form));
}

export function cachedEstimate({ services }: QueryContext, form: string): Promise<SizeEstimate | undefined> {
  return services.cache.getExpiring<SizeEstimate>(estimateKey(form));
}

/** The size of a class, if it is cached or one quick task counts it. */
export async function quickSize(context: QueryContext, form: string): Promise<bigint | undefined> {
  const index = await cachedIndex(context, form);
  if (index) return sizeOf(form, index.cores);
  const cores = await cached(context, `class:${form}:quick`, async (shared) => {
    const { found, resume } = await runTask(shared, 'quick', 'classes.slice', form, { maxSteps: QUICK_STEPS });
    return resume ? null : found;
  });
  return cores === null ? undefined : sizeOf(form, [cores]);
}

export function forecastOf(context: QueryContext, form: string): Promise<Forecast> {
  return cached(context, `class:${form}:forecast`, async (shared) => {
    const samples = await runTask(shared, 'medium', 'classes.samples', form, range(1, FORECAST_SAMPLES));
    const steps = meanOf(samples.map((sample) => sample.steps));
    return { size: meanOf(samples.map((sample) => sample.size)), seconds: searchSeconds(form, steps) };
  });
}

export function estimateOf(context: QueryContext, form: string): Promise<SizeEstimate> {
  return cached(context, estimateKey(form), async (shared) => {
    const batches: Sample[][] = await Promise.all(
      piecesOf(range(1, SAMPLES), SAMPLES_PER_TASK).map((numbers) =>
        runTask(shared, 'medium', 'classes.samples', form, numbers),
      ),
    );
    return estimateFrom(batches.flat().map((sample) => sample.size));
  });
}

/** About how long the exact count takes on the threads that there are. */
export async function countingSeconds(context: QueryContext, form: string): Promise<number> {
  return (await forecastOf(context, form)).seconds / (await context.services.scheduler.width());
}

function buildIndex(context: QueryContext, form: string): Promise<ClassIndex> {
  return cached(context, indexKey(form), async (shared) => {
    const roots = await runTask(shared, 'quick', 'classes.splitClass', form, PARTS);
    const shifts = BigInt(new ClassSearch(form).shifts);
    const parts = await runParts<QueryContext, Pick<Slice, 'found' | 'resume'>>(shared, {
      key: indexKey(form),
      parts: roots.length,
      async advance(each, part, state) {
        const request = { root: roots[part], from: state?.resume, maxSteps: LONG_STEPS };
        const { found, resume } = await runTask(each, 'part', 'classes.slice', form, request);
        return { found: found + (state?.found ?? 0), resume };
      },
      isDone: (state) => !state.resume,
      found: (states) => shifts * sum(states.map((state) => BigInt(state?.found ?? 0))),
    });
    return { roots, cores: parts.map((part) => part.found) };
  });
}

/** The exact size. A count that was stopped resumes on the next call. */
export async function countClass(context: QueryContext, form: string): Promise<bigint> {
  const { size } = await forecastOf(context, form);
  const wholeSeconds = await countingSeconds(context, form);
  // The parts are very unequal, so the words found tell the time left better than the parts done.
  const report = (progress: Progress): void => {
    const shareLeft = 1 - Number(progress.found ?? 0n) / size;
    context.request.report({ ...progress, secondsLeft: shareLeft > 0 ? wholeSeconds * shareLeft : undefined });
  };
  return sizeOf(form, (await buildIndex(withRequest(context, { report }), form)).cores);
}
