// A long word as the positions x[0] < x[1] < … of its 1s, and what each block of 64 of them tells without a closer look.
//
// A 1's level is x[i] less the word's average slope times i. Its lag, for a period p, is x[i] − x[i−p].
import { findPeriods, periods } from './periods';

export const BLOCK = 64;
export const BLOCKS_IN_GROUP = 16;
export const PAST_THE_END = 1 << 30;

// A block's record. As left ends of substrings, its 1s are "starts"; as right ends, they and the next block's are "ends".
export const RECORD_BYTES = 80;
export const START_LOW = 0;
export const START_HIGH = 8;
export const END_LOW = 16;
export const END_HIGH = 24;
/** The greatest lag of a start and the least of an end, a lane for each period. */
export const START_LAGS = 32;
export const END_LAGS = 48;
/** Where the block begins in `starts`. */
export const FIRST_START = 64;
const IS_SORTED = 68;

export let positions: usize = 0;
export let lowBytes: usize = 0;
/** The numbers of the 1s that start a run. */
export let starts: usize = 0;
export let records: usize = 0;
/** For each block, a record of it together with the rest of a group's worth of blocks. */
export let groups: usize = 0;
export let weight = 0;
export let slope: f64 = 0;

export function reserveBlocks(padded: i32): void {
  positions = heap.alloc(4 * padded);
  lowBytes = heap.alloc(padded);
  starts = heap.alloc(4 * padded);
  records = heap.alloc(RECORD_BYTES * (padded / BLOCK));
  groups = heap.alloc(RECORD_BYTES * (padded / BLOCK));
}

function position(i: i32): i32 {
  return load<i32>(positions + 4 * i);
}

/** The level of the run start that is noted at this address in `starts`. */
export function levelOf(start: usize): f64 {
  const i = load<i32>(start);
  return position(i) - slope * i;
}

/** Puts a block's starts in falling order of level. Few blocks of most words are ever looked at, so it is done late. */
export function sortStarts(record: usize): void {
  if (load<i32>(record, IS_SORTED) !== 0) return;
  store<i32>(record, 1, IS_SORTED);
  const first = starts + 4 * load<i32>(record, FIRST_START);
  for (let next = first + 4; next < starts + 4 * load<i32>(record + RECORD_BYTES, FIRST_START); next += 4) {
    const start = load<i32>(next);
    const level = levelOf(next);
    let hole = next;
    for (; hole > first && levelOf(hole - 4) < level; hole -= 4) store<i32>(hole, load<i32>(hole - 4));
    store<i32>(hole, start);
  }
}

function findOnes(symbols: usize, n: i32): void {
  const wide = positions;
  const narrow = lowBytes;
  let count = 0;
  for (let i = 0; i < n; i++) {
    store<i32>(wide + 4 * count, i);
    store<u8>(narrow + count, i);
    count += load<u8>(symbols + i) & 1;
  }
  for (let i = count; i < count + 2 * BLOCK; i++) store<i32>(wide + 4 * i, PAST_THE_END);
  weight = count;
}

/** The least-squares slope: on very even words it leaves far less than the slope from first to last 1 does. */
function fitSlope(): f64 {
  const count = f64(weight);
  const middle = (count - 1) / 2;
  let covariance: f64 = 0;
  for (let i = 0; i < weight; i++) covariance += (i - middle) * position(i);
  return weight < 2 ? 0 : covariance / ((count * (count * count - 1)) / 12);
}

/** Returns the number of run starts up to the block's end. */
function describeLevels(record: usize, first: i32, startCount: i32): i32 {
  store<i32>(record, startCount, FIRST_START);
  store<i32>(record, 0, IS_SORTED);
  let low = f64x2.splat(Infinity);
  let high = f64x2.splat(-Infinity);
  let previous = first === 0 ? -2 : position(first - 1);
  for (let i = first, end = min(first + BLOCK, weight); i < end; i++) {
    const here = position(i);
    const isStart = here !== previous + 1;
    // Lane 0 is for the run starts, and lane 1 for all 1s. A NaN leaves its lane as it is.
    const levels = f64x2.splat(here - slope * i);
    const counted = v128.or(levels, i64x2(i64(isStart) - 1, 0));
    low = f64x2.pmin(low, counted);
    high = f64x2.pmax(high, counted);
    store<i32>(starts + 4 * startCount, i);
    startCount += i32(isStart);
    previous = here;
  }
  store<f64>(record, f64x2.extract_lane(low, 0), START_LOW);
  store<f64>(record, f64x2.extract_lane(high, 0), START_HIGH);
  store<f64>(record, f64x2.extract_lane(low, 1), END_LOW);
  store<f64>(record, first + BLOCK > weight ? Infinity : f64x2.extract_lane(high, 1), END_HIGH);
  return startCount;
}

function describeLags(record: usize, first: i32, periodCount: i32): void {
  // Lanes with no period, and blocks within the first period, rule nothing out.
  v128.store(record, i32x4.splat(PAST_THE_END), START_LAGS);
  v128.store(record, i32x4.splat(0), END_LAGS);
  for (let lane = 0; lane < periodCount; lane++) {
    const period = load<i32>(periods + 4 * lane);
    if (first < period) continue;
    let least = PAST_THE_END - 1;
    let greatest = 0;
    for (let i = first, end = min(first + BLOCK, weight); i < end; i++) {
      const lag = position(i) - position(i - period);
      least = min(least, lag);
      greatest = max(greatest, lag);
    }
    store<i32>(record + 4 * lane, greatest, START_LAGS);
    store<i32>(record + 4 * lane, least, END_LAGS);
  }
}

function addEnds(record: usize, other: usize): void {
  store<f64>(record, min(load<f64>(record, END_LOW), load<f64>(other, END_LOW)), END_LOW);
  store<f64>(record, max(load<f64>(record, END_HIGH), load<f64>(other, END_HIGH)), END_HIGH);
  v128.store(record, i32x4.min_s(v128.load(record, END_LAGS), v128.load(other, END_LAGS)), END_LAGS);
}

function addStarts(record: usize, other: usize): void {
  store<f64>(record, max(load<f64>(record, START_HIGH), load<f64>(other, START_HIGH)), START_HIGH);
  v128.store(record, i32x4.max_s(v128.load(record, START_LAGS), v128.load(other, START_LAGS)), START_LAGS);
}

/** Reads n symbols. Periods are looked for only if there is a `scratch`, with room for 32 bits a symbol. */
export function describeWord(symbols: usize, n: i32, scratch: usize): void {
  findOnes(symbols, n);
  slope = fitSlope();
  const periodCount = scratch === 0 ? 0 : findPeriods(positions, weight, scratch);
  let size: usize = 0;
  for (let first = 0, startCount = 0; first < weight + BLOCK; first += BLOCK, size += RECORD_BYTES) {
    startCount = describeLevels(records + size, first, startCount);
    describeLags(records + size, first, periodCount);
    if (first > 0) addEnds(records + size - RECORD_BYTES, records + size);
  }
  // Each round doubles the blocks that a record stands for.
  memory.copy(groups, records, size);
  for (let reach: usize = RECORD_BYTES; reach < usize(BLOCKS_IN_GROUP * RECORD_BYTES); reach *= 2) {
    for (let group = groups; group + reach < groups + size; group += RECORD_BYTES) {
      addStarts(group, group + reach);
      addEnds(group, group + reach);
    }
  }
}
