import { ClassSearch, type Path, type SliceRequest } from '../engine/classes/search.js';
import { locate } from '../engine/numbers.js';
import { runParts } from '../scheduler/parts.js';
import { UserError } from '../text/errors.js';
import { duration, figure } from '../text/format.js';
import { cachedIndex, forecastOf, LONG_STEPS, QUICK_STEPS } from './class-size.js';
import { cached, type QueryContext, runTask } from './context.js';
import { type Listing, STRETCH } from './pages.js';

/** Searching for a far word is refused if it would take more than this many time budgets. */
const HOPELESS_BUDGETS = 3;
/** Up to this offset, a word is searched for without a time estimate first. */
const NEAR_OFFSET = 100_000n;
/** About a quarter of a second's spelling and packing. */
const WORDS_PER_PIECE = 50_000;

/** How far a search has come. */
interface Walk {
  found: number;
  paths: Path[];
  resume?: Path;
}

/** The words with one normal form, for one request. */
export class ClassListing implements Listing {
  /** The members that the last call to `stretch` has found so far. */
  found: string[] = [];
  private readonly search: ClassSearch;
  private readonly shifts: bigint;
  // A request shows its page again whenever it learns more of the size, even after it was cancelled.
  private readonly stretches = new Map<string, string[]>();
  private readonly wordsAt = new Map<bigint, string | null>();

  constructor(
    private readonly context: QueryContext,
    private readonly form: string,
  ) {
    this.search = new ClassSearch(form);
    this.shifts = BigInt(this.search.shifts);
  }

  async stretch(from: string | undefined, backwards: boolean): Promise<string[]> {
    const key = `class:${this.form}:words:${backwards ? 'back' : 'on'}:${from ?? 'edge'}`;
    const wordsOf = ({ paths }: Walk): string[] => {
      const words = paths.flatMap((path) =>
        backwards ? this.search.members(path).reverse() : this.search.members(path),
      );
      return words.slice(from === undefined ? 0 : words.indexOf(from)).slice(0, STRETCH);
    };
    const request = { from: from === undefined ? [] : this.search.pathOf(from), backwards, collect: true };
    const cores = Math.ceil(STRETCH / this.search.shifts) + 1;
    const words =
      this.stretches.get(key) ??
      (await cached(this.context, key, async (shared) =>
        wordsOf(
          await this.walk(shared, key, request, cores, (soFar) => {
            this.found = wordsOf(soFar);
          }),
        ),
      ));
    this.stretches.set(key, words);
    return words;
  }

  async wordAt(offset: bigint): Promise<string | undefined> {
    const key = `class:${this.form}:at:${offset}`;
    const word =
      this.wordsAt.get(offset) ?? (await cached(this.context, key, (shared) => this.find(shared, key, offset)));
    this.wordsAt.set(offset, word);
    return word ?? undefined;
  }

  /** The whole class as a file. Gzipped pieces that are joined make one valid gzip file. */
  async file(gzipped: boolean): Promise<Uint8Array> {
    const limits = { maxSteps: LONG_STEPS / 2, maxFound: Math.ceil(WORDS_PER_PIECE / this.search.shifts) };
    const pieces: Uint8Array[] = [];
    for (let from: Path | undefined = []; from; ) {
      const request: SliceRequest = { ...limits, from };
      const { bytes, resume } = await runTask(this.context, 'long', 'classes.packSlice', this.form, request, gzipped);
      pieces.push(bytes);
      from = resume;
    }
    return Buffer.concat(pieces);
  }

  private async find(context: QueryContext, key: string, offset: bigint): Promise<string | null> {
    const index = await cachedIndex(context, this.form);
    if (!index && offset > NEAR_OFFSET) await this.refuseIfOutOfReach(context, offset);
    const core = offset / this.shifts;
    // Without the index, the only way to a word is past all those before it.
    const place = index ? locate(index.cores.map(BigInt), core) : { group: 0, offset: core };
    if (!place) return null;
    const root = index?.roots[place.group];
    const { resume: from } = await this.walk(context, `${key}:skip:${root ?? 'all'}`, { root }, Number(place.offset));
    if (!from) return null;
    const { paths } = await this.walk(context, `${key}:take:${root ?? 'all'}`, { root, from, collect: true }, 1);
    return paths.length > 0 ? this.search.members(paths[0])[Number(offset % this.shifts)] : null;
  }

  private async refuseIfOutOfReach(context: QueryContext, offset: bigint): Promise<void> {
    const { budgetSeconds } = context.request;
    if (budgetSeconds === Infinity) return;
    const { size, seconds } = await forecastOf(context, this.form);
    const needed = seconds * Math.min(1, Number(offset) / size);
    if (needed <= HOPELESS_BUDGETS * budgetSeconds) return;
    const reach = Number(((size * budgetSeconds) / seconds / 2).toPrecision(1));
    throw new UserError(
      `Finding that page would take about ${duration(needed)}, and a request may take ${duration(budgetSeconds)}. ` +
        `Pages within about ${figure(Math.ceil(reach))} words of the start would fit, and **Last** leads to the end.`,
    );
  }

  /** Searches until `wanted` cores are found or none are left. A long search is saved under `key` as it goes. */
  private async walk(
    context: QueryContext,
    key: string,
    request: Omit<SliceRequest, 'maxSteps'>,
    wanted: number,
    onProgress?: (soFar: Walk) => void,
  ): Promise<Walk> {
    const isDone = ({ found, resume }: Walk): boolean => !resume || found >= wanted;
    const goOn = async (each: QueryContext, lane: 'quick' | 'long', before: Walk): Promise<Walk> => {
      const { found, paths, resume } = await runTask(each, lane, 'classes.slice', this.form, {
        ...request,
        from: before.resume,
        maxSteps: lane === 'quick' ? QUICK_STEPS : LONG_STEPS,
        maxFound: wanted - before.found,
      });
      return { found: before.found + found, paths: [...before.paths, ...paths], resume };
    };
    const start: Walk = { found: 0, paths: [], resume: request.from ?? [] };
    const first = isDone(start) ? start : await goOn(context, 'quick', start);
    if (isDone(first)) return first;
    const [whole] = await runParts<QueryContext, Walk>(context, {
      key,
      parts: 1,
      advance(each, _, soFar) {
        onProgress?.(soFar ?? first);
        return goOn(each, 'long', soFar ?? first);
      },
      isDone,
    });
    return whole;
  }
}
