// For each k, the least distance from a 1 to the k-th 1 after it, in a long word.
//
// With the 1s at x[0] < x[1] < …, that is the least x[i+k] − x[i]. Three things save work:
// - Only an i that starts a run of 1s need be tried: from any other, sliding left loses nothing.
// - The pairs (i, k) are cut into tiles of 64 by 64. With the average slope taken off x, the extremes of a block bound
//   every distance in a tile, and most tiles are seen to hold nothing better than the best so far.
// - Where those bounds keep every distance within a byte of the best, a tile is done on low bytes, 16 at a time.

const BLOCK = 64;
const PAST_THE_END = 1 << 30;
/** Far above the rounding error of the slope arithmetic, and far below one symbol. */
const MARGIN = 0.001;

// A block's record: the extremes of its run starts, then of all 1s in it and the next block, then its first run start.
const RECORD_BYTES = 40;
const START_LOW = 0;
const START_HIGH = 8;
const END_LOW = 16;
const END_HIGH = 24;
const FIRST_START = 32;

let symbols: usize = 0;
let positions: usize = 0;
let lowBytes: usize = 0;
let starts: usize = 0;
let records: usize = 0;
let least: usize = 0;
let weight = 0;
let slope: f64 = 0;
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
  positions = heap.alloc(4 * padded);
  lowBytes = heap.alloc(padded);
  starts = heap.alloc(4 * padded);
  least = heap.alloc(4 * padded);
  records = heap.alloc(RECORD_BYTES * (padded / BLOCK));
  return symbols;
}

function position(i: i32): i32 {
  return load<i32>(positions + 4 * i);
}

/** The least-squares slope: on very even words it leaves far less than the slope from first to last 1 does. */
function fitSlope(): f64 {
  const middle = f64(weight - 1) / 2;
  let covariance: f64 = 0;
  let variance: f64 = 0;
  for (let i = 0; i < weight; i++) {
    covariance += (i - middle) * position(i);
    variance += (i - middle) * (i - middle);
  }
  return weight < 2 ? 0 : covariance / variance;
}

function describeBlocks(): void {
  let startCount = 0;
  for (let first = 0; first < weight + BLOCK; first += BLOCK) {
    const record = records + (first / BLOCK) * RECORD_BYTES;
    store<i32>(record, startCount, FIRST_START);
    let startLow = Infinity;
    let startHigh = -Infinity;
    let endLow = Infinity;
    let endHigh = first + 2 * BLOCK > weight ? Infinity : -Infinity;
    for (let i = first; i < min(first + 2 * BLOCK, weight); i++) {
      const level = position(i) - slope * i;
      endLow = min(endLow, level);
      endHigh = max(endHigh, level);
      if (i >= first + BLOCK || (i > 0 && position(i - 1) + 1 === position(i))) continue;
      startLow = min(startLow, level);
      startHigh = max(startHigh, level);
      store<i32>(starts + 4 * startCount++, i);
    }
    store<f64>(record, startLow, START_LOW);
    store<f64>(record, startHigh, START_HIGH);
    store<f64>(record, endLow, END_LOW);
    store<f64>(record, endHigh, END_HIGH);
  }
}

/** Reads the n symbols, and returns the address at which `solveBand` leaves the distances, 32 bits each. */
export function prepare(n: i32): usize {
  weight = 0;
  for (let i = 0; i < n; i++) {
    store<i32>(positions + 4 * weight, i);
    store<u8>(lowBytes + weight, i);
    weight += load<u8>(symbols + i) & 1;
  }
  for (let i = weight; i < weight + 2 * BLOCK; i++) store<i32>(positions + 4 * i, PAST_THE_END);
  slope = fitSlope();
  describeBlocks();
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

/** Both kinds of tile return whether they improved on a best distance. */
function wideTile(record: usize, band: i32): bool {
  const first = load<i32>(record, FIRST_START);
  const end = load<i32>(record + RECORD_BYTES, FIRST_START);
  let improved = false;
  for (let k = band; k < band + BLOCK; k += 8) {
    const before0 = v128.load(least + 4 * k);
    const before1 = v128.load(least + 4 * k, 16);
    let best0 = before0;
    let best1 = before1;
    for (let start = first; start < end; start++) {
      const from = positions + 4 * load<i32>(starts + 4 * start);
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

function narrowTile(record: usize, band: i32): bool {
  const best0 = v128.load(narrowBest);
  const best1 = v128.load(narrowBest, 16);
  const best2 = v128.load(narrowBest, 32);
  const best3 = v128.load(narrowBest, 48);
  let gain0 = i8x16.splat(0);
  let gain1 = gain0;
  let gain2 = gain0;
  let gain3 = gain0;
  const bytes = lowBytes;
  const end = starts + 4 * load<i32>(record + RECORD_BYTES, FIRST_START);
  for (let start = starts + 4 * load<i32>(record, FIRST_START); start < end; start += 4) {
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

/**
 * Solves k = band to band + 63, where band is a multiple of 64. `hint` is a block to try first. Returns the block that
 * improved last: a good hint for the next band.
 */
export function solveBand(band: i32, hint: i32): i32 {
  const blocks = (weight - band + BLOCK - 1) / BLOCK;
  for (let k = band; k < band + BLOCK; k++) store<i32>(least + 4 * k, PAST_THE_END);
  wideTile(records, band);
  if (hint < blocks) wideTile(records + hint * RECORD_BYTES, band);
  noteBest(band);

  for (let block = 1; block < blocks; block++) {
    const record = records + block * RECORD_BYTES;
    const ends = record + (band / BLOCK) * RECORD_BYTES;
    const lowest = load<f64>(ends, END_LOW) - load<f64>(record, START_HIGH) - bestHigh;
    // Distances are whole numbers, so a tile matters only if it can gain a whole symbol.
    if (lowest > MARGIN - 1) continue;
    const highest = load<f64>(ends, END_HIGH) - load<f64>(record, START_LOW) - bestLow;
    if (lowest > -127 && highest < 127 ? narrowTile(record, band) : wideTile(record, band)) {
      noteBest(band);
      hint = block;
    }
  }
  return hint;
}
