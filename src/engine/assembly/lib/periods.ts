// Guesses at the periods of a word, counted in 1s: 110100110100… has period 3. A poor guess costs only time.

export const MOST_PERIODS = 4;
/** Each of these stretches is searched by itself, so that a prefix, a changed end or a second power hides nothing. */
const STRETCHES = 4;
/** A repeat of fewer 1s saves nothing. */
const SHORTEST_REPEAT = 256;

/** 32 bits each. */
export const periods = memory.data(4 * MOST_PERIODS, 4);
let found = 0;

function add(period: i32): void {
  for (let i = 0; i < found; i++) if (load<i32>(periods + 4 * i) === period) return;
  if (period > 0 && found < MOST_PERIODS) store<i32>(periods + 4 * found++, period);
}

function gapAt(positions: usize, i: i32): i32 {
  return load<i32>(positions + 4 * i, 4) - load<i32>(positions + 4 * i);
}

/** The Z algorithm: entry q of `matches` is for how long the gaps from number q on repeat those from the first on. */
function matchGaps(positions: usize, gaps: i32, matches: usize): void {
  for (let q = 1, from = 0, to = 0; 2 * q <= gaps; q++) {
    let match = q < to ? min(to - q, load<i32>(matches + 4 * (q - from))) : 0;
    while (q + match < gaps && gapAt(positions, match) === gapAt(positions, q + match)) match++;
    store<i32>(matches + 4 * q, match);
    if (q + match > to) {
      from = q;
      to = q + match;
    }
  }
}

function leastCommonMultiple(first: i32, second: i32): i64 {
  let divisor = first;
  for (let rest = second; rest !== 0; ) {
    const next = divisor % rest;
    divisor = rest;
    rest = next;
  }
  return i64(first / divisor) * second;
}

/** Fills `periods` and returns their number. `scratch` has room for 32 bits for each 1. */
export function findPeriods(positions: usize, weight: i32, scratch: usize): i32 {
  const gaps = (weight - 1) / STRETCHES;
  let common = 1;
  found = 0;
  for (let stretch = 0; stretch < STRETCHES; stretch++) {
    matchGaps(positions + 4 * stretch * gaps, gaps, scratch);
    // A power of a power has two periods: the shortest, and the one that goes on the longest.
    let shortest = 0;
    let lasting = 0;
    for (let q = 1, longest = SHORTEST_REPEAT - 1; 2 * q <= gaps; q++) {
      const match = load<i32>(scratch + 4 * q);
      if (match < q || match <= longest) continue;
      if (shortest === 0) shortest = q;
      lasting = q;
      longest = 2 * match;
    }
    add(lasting);
    add(shortest);
    if (lasting > 0 && leastCommonMultiple(common, lasting) <= gaps) common = i32(leastCommonMultiple(common, lasting));
  }
  // Substrings that reach from one power into another repeat with a period of both.
  if (common > 1) add(common);
  return found;
}
