import { classEntries, classTableLines } from '../engine/classes/census.js';
import { classMembers, classSize } from '../engine/classes/classes.js';
import { type Sample, sampleClass } from '../engine/classes/estimate.js';
import { ClassSearch, type Path, type Slice, type SliceRequest } from '../engine/classes/search.js';
import { seededRandom } from '../engine/listing/seeded-random.js';
import { asLines } from '../text/lines.js';
import { pack } from './packing.js';

export { classCensus } from '../engine/classes/census.js';
export { splitClass } from '../engine/classes/classes.js';
export {
  criticalPrefixTotalOfAllWords,
  criticalPrefixTotalOfNormalWords,
  survivorsOfPhaseOne,
} from '../engine/counting/statistics.js';

/** A class travels as one number, `form * SIZE_LIMIT + size`, so that a numeric sort gives dictionary order. */
const SIZE_LIMIT = 2 ** 16;

export function slice(form: string, request: SliceRequest): Slice {
  return new ClassSearch(form).slice(request);
}

/** The members that one slice of the search finds, as a piece of a file. */
export async function packSlice(
  form: string,
  request: SliceRequest,
  gzipped: boolean,
): Promise<{ bytes: Uint8Array; resume?: Path }> {
  const search = new ClassSearch(form);
  const { paths, resume } = search.slice({ ...request, collect: true });
  return { bytes: await pack([asLines(paths.flatMap((path) => search.members(path)))], gzipped), resume };
}

/** The draws follow from the form and each sample's number, so a class gets the same estimate everywhere. */
export function samples(form: string, numbers: number[]): Sample[] {
  return numbers.map((number) => sampleClass(form, seededRandom(`${form}:${number}`)));
}

export function sizes(forms: string[]): number[] {
  return forms.map((form) => Number(classSize(form)));
}

export function members(forms: string[]): string[][] {
  return forms.map((form) => [...classMembers(form)]);
}

/** The classes with d 1s, grouped by the first `prefixLength` symbols of their forms. */
export function classesByPrefix(n: number, d: number, prefixLength: number): Float64Array[] {
  const groups = Array.from({ length: 2 ** prefixLength }, (): number[] => []);
  for (const [bits, size] of classEntries(n, d)) groups[bits >>> (n - prefixLength)].push(bits * SIZE_LIMIT + size);
  return groups.map((group) => Float64Array.from(group));
}

/** Merges groups from `classesByPrefix` into a piece of a file. */
export function packClasses(n: number, groups: Float64Array[], gzipped: boolean): Promise<Uint8Array> {
  function* entries(): Generator<[number, number], void> {
    for (const entry of Float64Array.from(groups.flatMap((group) => [...group])).sort()) {
      yield [Math.floor(entry / SIZE_LIMIT), entry % SIZE_LIMIT];
    }
  }
  return pack(classTableLines(n, entries()), gzipped);
}
