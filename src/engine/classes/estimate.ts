import { assertType } from '../arguments.js';
import type { Random } from '../listing/random.js';
import { estimateFrom, SAMPLES, type SizeEstimate } from '../sampling.js';
import { formOfShortWord } from './classes.js';
import { ClassSearch } from './search.js';

/** How many nodes of each level a sample keeps. */
const WIDTH = 1000;

/** One sample's estimates for a class. Each is unbiased. */
export interface Sample {
  size: number;
  /** The placements that the whole search would try. */
  steps: number;
}

/**
 * Stochastic enumeration: walks the search tree a level at a time, and thins each level to `width` nodes. If a level of
 * 3,000 is thinned to 1,000, each node that stays stands for three times as many as before. Neighbours have much the
 * same subtrees, so one node is drawn from each group of neighbours. With no thinning the result is exact.
 */
export function sampleClass(form: string, random: Random, width = WIDTH): Sample {
  const search = new ClassSearch(form);
  const bytes = search.rootState.length;
  let level = search.rootState;
  let nodes = 1;
  let standsFor = 1;
  let steps = 0;
  for (let depth = 0; depth < search.order.length && nodes > 0; depth++) {
    const kept = Math.min(nodes, width);
    const groupSize = nodes / kept;
    standsFor *= groupSize;
    let children = new Int8Array(4 * kept * bytes);
    nodes = 0;
    const add = (child: Int8Array): void => {
      if (nodes * bytes === children.length) {
        const full = children;
        children = new Int8Array(2 * full.length);
        children.set(full);
      }
      children.set(child, nodes++ * bytes);
    };
    for (let group = 0; group < kept; group++) {
      const start = Math.floor((group + random()) * groupSize) * bytes;
      steps += standsFor * search.expand(depth, level.subarray(start, start + bytes), add);
    }
    level = children;
  }
  return { size: standsFor * nodes * search.shifts, steps };
}

/** An estimate of `classSize(word)` from random samples of the search. It takes about a second at most. */
export function estimateClassSize(word: string, random: Random = Math.random): SizeEstimate {
  const form = formOfShortWord(word);
  assertType(random, 'function', 'The argument random');
  return estimateFrom(Array.from({ length: SAMPLES }, () => sampleClass(form, random).size));
}
