// For each k, the least distance from a 1 to the k-th 1 after it, in a long word.
//
// With the 1s at x[0] < x[1] < …, that is the least x[i+k] − x[i]. Four things save work:
// - Only an i that starts a run of 1s need be tried: from any other, sliding left loses nothing.
// - The pairs (i, k) are cut into tiles of 64 by 64. With the average slope taken off x, the extremes of a block bound
//   every distance in a tile, and most tiles are seen to hold nothing better than the best so far. In the
//   others, the same bound is put to each start, the most promising first.
// - Moving both ends left by p 1s loses nothing if the right end moves at least as far as the left. Where the word
//   repeats with period p that is always so, which leaves the tiles of its first period and of its irregular places.
// - Where the bounds keep every distance within a byte of the best, a tile is done on low bytes, 16 at a time.
import {
  BLOCK,
  BLOCKS_IN_GROUP,
  describeWord,
  END_HIGH,
  END_LAGS,
  END_LOW,
  FIRST_START,
  groups,
  levelOf,
  lowBytes,
  PAST_THE_END,
  positions,
  RECORD_BYTES,
  records,
  reserveBlocks,
  START_HIGH,
  START_LAGS,
  START_LOW,
  slope,
  sortStarts,
  starts,
  weight,
} from './lib/blocks';

/** Far above the rounding error of the slope arithmetic, and far below one symbol. */
const MARGIN = 0.001;

// Work is counted in steps of about a nanosecond.
const STEPS_FOR_BOUND = 2;
const STEPS_FOR_TILE = 20;
const STEPS_FOR_NARROW_START = 2;
const STEPS_FOR_WIDE_START = 9;
const STEPS_FOR_NEW_BEST = 100;

let symbols: usize = 0;
let least: usize = 0;
/** The block that improved last, which is the first to try in the next band. */
let hint = 0;
// The extremes of the current band's best distances, with the slope taken off.
let bestLow: f64 = 0;
let bestHigh: f64 = 0;

const narrowBest = memory.data(BLOCK, 16);
const gains = memory.data(BLOCK, 16);

/** Makes room for a word of n symbols, and returns where to write them. */
export function reserve(n: i32): usize {
  const padded = n + 3 * BLOCK;
  heap.reset();
  symbols = heap.alloc(n);
  least = heap.alloc(4 * padded);
  reserveBlocks(padded);
  return symbols;
}

/** Reads the n symbols, and returns the address at which `solveBand` leaves the distances, 32 bits each. */
export function prepare(n: i32, withPeriods: bool): usize {
  describeWord(symbols, n, withPeriods ? least : 0);
  hint = 0;
  return least;
}

function noteBest(band: i32): void {
  bestLow = Infinity;
  bestHigh = -Infinity;
  for (let k = band; k < min(band + BLOCK, weight); k++) {
    const best = load<i32>(least + 4 * k);
    store<u8>(narrowBest + k - band, best);
    bestLow = min(bestLow, best - slope * k);
    bestHigh = max(bestHigh, best - slope * k);
  }
}

function firstStart(record: usize): usize {
  return starts + 4 * load<i32>(record, FIRST_START);
}

/** Both kinds of tile take the starts from `first` up to `end`, and return whether they improved on a best distance. */
function wideTile(first: usize, end: usize, band: i32): bool {
  let improved = false;
  for (let k = band; k < band + BLOCK; k += 8) {
    const before0 = v128.load(least + 4 * k);
    const before1 = v128.load(least + 4 * k, 16);
    let best0 = before0;
    let best1 = before1;
    for (let start = first; start < end; start += 4) {
      const from = positions + 4 * load<i32>(start);
      const origin = v128.load32_splat(from);
      best0 = i32x4.min_s(best0, i32x4.sub(v128.load(from + 4 * k), origin));
      best1 = i32x4.min_s(best1, i32x4.sub(v128.load(from + 4 * k, 16), origin));
    }
    if (v128.any_true(v128.or(v128.xor(best0, before0), v128.xor(best1, before1)))) improved = true;
    v128.store(least + 4 * k, best0);
    v128.store(least + 4 * k, best1, 16);
  }
  return improved;
}

function narrowTile(first: usize, end: usize, band: i32): bool {
  const best0 = v128.load(narrowBest);
  const best1 = v128.load(narrowBest, 16);
  const best2 = v128.load(narrowBest, 32);
  const best3 = v128.load(narrowBest, 48);
  let gain0 = i8x16.splat(0);
  let gain1 = gain0;
  let gain2 = gain0;
  let gain3 = gain0;
  const bytes = lowBytes;
  for (let start = first; start < end; start += 4) {
    const from = bytes + load<i32>(start);
    const origin = v128.load8_splat(from);
    const to = from + band;
    gain0 = i8x16.min_s(gain0, i8x16.sub(i8x16.sub(v128.load(to), origin), best0));
    gain1 = i8x16.min_s(gain1, i8x16.sub(i8x16.sub(v128.load(to, 16), origin), best1));
    gain2 = i8x16.min_s(gain2, i8x16.sub(i8x16.sub(v128.load(to, 32), origin), best2));
    gain3 = i8x16.min_s(gain3, i8x16.sub(i8x16.sub(v128.load(to, 48), origin), best3));
  }
  if (!v128.any_true(v128.or(v128.or(gain0, gain1), v128.or(gain2, gain3)))) return false;
  v128.store(gains, gain0);
  v128.store(gains, gain1, 16);
  v128.store(gains, gain2, 32);
  v128.store(gains, gain3, 48);
  for (let lane = 0; lane < BLOCK; lane++) {
    const best = least + 4 * (band + lane);
    store<i32>(best, load<i32>(best) + load<i8>(gains + lane));
  }
  return true;
}

/** No distance from these starts to these ends is further below its best than this. */
function lowestGain(startRecord: usize, endRecord: usize): f64 {
  return load<f64>(endRecord, END_LOW) - load<f64>(startRecord, START_HIGH) - bestHigh;
}

function canBeSkipped(startRecord: usize, endRecord: usize): bool {
  // Distances are whole numbers, so a tile matters only if it can gain a whole symbol.
  if (inline.always(lowestGain(startRecord, endRecord)) > MARGIN - 1) return true;
  return v128.any_true(i32x4.ge_s(v128.load(endRecord, END_LAGS), v128.load(startRecord, START_LAGS)));
}

/** Returns the steps taken. */
function solveTile(block: i32, band: i32): i32 {
  const record = records + block * RECORD_BYTES;
  const ends = record + (band / BLOCK) * RECORD_BYTES;
  const first = firstStart(record);
  let end = firstStart(record + RECORD_BYTES);
  // Only a start from this level up can gain a whole symbol.
  const useful = load<f64>(ends, END_LOW) - bestHigh + 1 - MARGIN;
  let lowest = load<f64>(record, START_LOW);
  if (lowest < useful) {
    sortStarts(record);
    const all = end;
    for (end = first + 4; end < all && inline.always(levelOf(end)) >= useful; ) end += 4;
    lowest = inline.always(levelOf(end - 4));
  }
  const isNarrow = lowestGain(record, ends) > -127 && load<f64>(ends, END_HIGH) - lowest - bestLow < 127;
  const steps = STEPS_FOR_TILE + i32((end - first) >> 2) * (isNarrow ? STEPS_FOR_NARROW_START : STEPS_FOR_WIDE_START);
  if (!(isNarrow ? narrowTile(first, end, band) : wideTile(first, end, band))) return steps;
  noteBest(band);
  hint = block;
  return steps + STEPS_FOR_NEW_BEST;
}

/** Solves k = band to band + 63, where band is a multiple of 64. Returns the steps taken. */
export function solveBand(band: i32): i32 {
  const blocks = (weight - band + BLOCK - 1) / BLOCK;
  const toEnds = (band / BLOCK) * RECORD_BYTES;
  // The first tile gives every k a distance, without which no bound holds.
  for (let k = band; k < band + BLOCK; k++) store<i32>(least + 4 * k, PAST_THE_END);
  wideTile(starts, firstStart(records + RECORD_BYTES), band);
  const hinted = records + hint * RECORD_BYTES;
  if (hint > 0 && hint < blocks) wideTile(firstStart(hinted), firstStart(hinted + RECORD_BYTES), band);
  noteBest(band);

  let steps = BLOCK * STEPS_FOR_WIDE_START;
  for (let first = 0; first < blocks; first += BLOCKS_IN_GROUP) {
    const group = groups + first * RECORD_BYTES;
    steps += STEPS_FOR_BOUND;
    if (inline.always(canBeSkipped(group, group + toEnds))) continue;
    steps += BLOCKS_IN_GROUP * STEPS_FOR_BOUND;
    for (let block = max(first, 1); block < min(first + BLOCKS_IN_GROUP, blocks); block++) {
      const record = records + block * RECORD_BYTES;
      if (!inline.always(canBeSkipped(record, record + toEnds))) steps += solveTile(block, band);
    }
  }
  return steps;
}
