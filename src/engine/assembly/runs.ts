// The normal form of a word with few runs of 1s, by the method of Cunha et al. (arXiv 1702.01280).
//
// The richest substring with a given number of 0s reaches from the start of one run to the end of another. So r runs
// leave r²/2 substrings to try, and the form's 0 number z comes after the most 1s found with at most z 0s.

// A run's record.
const RUN_BYTES = 8;
const ZEROS_BEFORE = 0;
const ONES_BEFORE = 4;

let length = 0;
let symbols: usize = 0;
let runs: usize = 0;
let runsEnd: usize = 0;
/** For each number of 0s, the most 1s in a substring. */
let mostOnes: usize = 0;
let zeroCount = 0;

/** Makes room for a word of n symbols, and returns where to write them. The form will stand there too. */
export function reserve(n: i32, mostRuns: i32): usize {
  heap.reset();
  length = n;
  symbols = heap.alloc(n + 16);
  runs = heap.alloc(RUN_BYTES * (mostRuns + 10));
  mostOnes = heap.alloc(4 * n + 4);
  memory.fill(symbols + n, 0, 16);
  return symbols;
}

/** Returns the number of runs, but stops counting once it is past `mostRuns`. */
export function findRuns(mostRuns: i32): i32 {
  let count = 0;
  let ones = 0;
  for (let i = 0, previous = 0; i < length && count <= mostRuns; i += 16) {
    const bits = i8x16.bitmask(i16x8.shl(v128.load(symbols + i), 7));
    for (let starts = bits & ~((bits << 1) | previous); starts !== 0; starts &= starts - 1) {
      const onesBefore = ones + popcnt(bits & ((starts & -starts) - 1));
      const run = runs + RUN_BYTES * count++;
      // Kept in bytes of `mostOnes`, so that a difference is an offset into it.
      store<i32>(run, 4 * (i + ctz(starts) - onesBefore), ZEROS_BEFORE);
      store<i32>(run, onesBefore, ONES_BEFORE);
    }
    ones += popcnt(bits);
    previous = bits >> 15;
  }
  runsEnd = runs + RUN_BYTES * count;
  store<i32>(runsEnd, ones, ONES_BEFORE);
  zeroCount = length - ones;
  if (count <= mostRuns) memory.fill(mostOnes, 0, 4 * zeroCount + 4);
  return count;
}

/** Tries the substrings of `count` runs. They have about as many 0s each, which keeps the work in the cache. */
export function trySubstrings(count: i32): void {
  const most = mostOnes;
  const end = runsEnd;
  for (let first = runs, last = runs + RUN_BYTES * (count - 1); last < end; first += RUN_BYTES, last += RUN_BYTES) {
    const best = most + load<i32>(last, ZEROS_BEFORE) - load<i32>(first, ZEROS_BEFORE);
    const ones = load<i32>(last, RUN_BYTES + ONES_BEFORE) - load<i32>(first, ONES_BEFORE);
    store<i32>(best, max(load<i32>(best), ones));
  }
}

export function writeForm(): void {
  const form = symbols;
  const most = mostOnes;
  memory.fill(form, 49, length);
  for (let zeros = 0, ones = 0; zeros < zeroCount; zeros++) {
    ones = max(ones, load<i32>(most + 4 * zeros));
    store<u8>(form + ones + zeros, 48);
  }
}
