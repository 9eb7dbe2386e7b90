import { ClassSearch, type Path, type Slice, type SliceRequest } from '../engine/class-search.js';
import { locate, sum } from '../engine/numbers.js';
import { runParts } from '../scheduler/parts.js';
import { cached, type QueryContext, runTask } from './context.js';
import { type Listing, STRETCH } from './pages.js';

// Nothing foretells how long a class takes. So a search first gets a short slice among the quick tasks, and then goes
// on in longer slices among the long ones.
const QUICK_STEPS = 8000;
const LONG_STEPS = 200_000;
const PARTS = 128;

/** The parts of the search, in order, and how many cores each holds. */
interface ClassIndex {
  roots: Path[];
  cores: number[];
}

const indexKey = (form: string): string => `class:${form}:index`;

function classIndex(context: QueryContext, form: string, shifts: bigint): Promise<ClassIndex> {
  return cached(context, indexKey(form), async (shared) => {
    const whole = await runTask(shared, 'quick', 'classes.slice', form, { maxSteps: QUICK_STEPS });
    if (!whole.resume) return { roots: [[]], cores: [whole.found] };
    const roots = await runTask(shared, 'quick', 'classes.splitClass', form, PARTS);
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

/** The words with one normal form. */
export class ClassListing implements Listing {
  /** The members that the last call to `stretch` has found so far. */
  found: string[] = [];
  private readonly search: ClassSearch;
  private readonly shifts: bigint;

  constructor(
    private readonly context: QueryContext,
    private readonly form: string,
  ) {
    this.search = new ClassSearch(form);
    this.shifts = BigInt(this.search.shifts);
  }

  async size(): Promise<bigint> {
    const { cores } = await classIndex(this.context, this.form, this.shifts);
    return sum(cores.map(BigInt)) * this.shifts;
  }

  stretch(from: string | undefined, backwards: boolean): Promise<string[]> {
    const key = `class:${this.form}:words:${backwards ? 'back' : 'on'}:${from ?? 'edge'}`;
    return cached(this.context, key, async (shared) => {
      const words: string[] = [];
      this.found = words;
      const request = { from: from === undefined ? [] : this.search.pathOf(from), backwards, collect: true };
      for await (const { paths } of this.slices(shared, request, Math.ceil(STRETCH / this.search.shifts) + 1)) {
        for (const path of paths) {
          const members = backwards ? this.search.members(path).reverse() : this.search.members(path);
          words.push(...members.slice(from !== undefined && words.length === 0 ? members.indexOf(from) : 0));
        }
      }
      return words.slice(0, STRETCH);
    });
  }

  async wordAt(offset: bigint): Promise<string | undefined> {
    const word = await cached(this.context, `class:${this.form}:at:${offset}`, async (shared) => {
      const index = await shared.services.cache.get<ClassIndex>(indexKey(this.form));
      const core = offset / this.shifts;
      // Without the index, the only way to a word is past all those before it.
      const place = index ? locate(index.cores.map(BigInt), core) : { group: 0, offset: core };
      if (!place) return null;
      const root = index?.roots[place.group];
      let from: Path | undefined = [];
      for await (const slice of this.slices(shared, { root }, Number(place.offset))) from = slice.resume;
      if (!from) return null;
      for await (const { paths } of this.slices(shared, { root, from, collect: true }, 1)) {
        if (paths.length > 0) return this.search.members(paths[0])[Number(offset % this.shifts)];
      }
      return null;
    });
    return word ?? undefined;
  }

  /** Searches until `wanted` cores are found or none are left. */
  private async *slices(
    context: QueryContext,
    request: Omit<SliceRequest, 'maxSteps'>,
    wanted: number,
  ): AsyncGenerator<Slice, void> {
    let from: Path | undefined = request.from ?? [];
    for (let found = 0, quick = true; from && found < wanted; quick = false) {
      const slice: Slice = await runTask(context, quick ? 'quick' : 'long', 'classes.slice', this.form, {
        ...request,
        from,
        maxSteps: quick ? QUICK_STEPS : LONG_STEPS,
        maxFound: wanted - found,
      });
      found += slice.found;
      from = slice.resume;
      yield slice;
    }
  }
}
