import { prefixOnes } from './prefix.js';
import { assertWord } from './word.js';

/** The definition as a test: every substring against the prefix of its length. O(n²). */
export function isPrefixNormalQuadratic(word: string): boolean {
  const ones = prefixOnes(word);
  for (let start = 1; start < word.length; start++) {
    for (let end = start + 1; end <= word.length; end++) {
      if (ones[end] - ones[start] > ones[end - start]) return false;
    }
  }
  return true;
}

/** A run of 1s and the run of 0s after it, by their lengths. */
export interface Block {
  ones: number;
  zeros: number;
}

/** The first rejection test: a later run of 1s is longer than the first. */
export function runBeats(first: Block, ones: number): boolean {
  return ones > first.ones;
}

/** The second: two neighbouring runs hold more 1s than the first block, in no more room. */
export function pairBeats(first: Block, previous: Block, ones: number): boolean {
  return previous.ones + ones > first.ones && previous.ones + previous.zeros + ones <= first.ones + first.zeros;
}

function blockAt(word: string, start: number): Block {
  let middle = start;
  while (word[middle] === '1') middle++;
  let end = middle;
  while (word[end] === '0') end++;
  return { ones: middle - start, zeros: end - middle };
}

/** The paper's two-phase test: two linear rejection tests, then the quadratic test for the few words left. */
export function isPrefixNormalTwoPhase(word: string): boolean {
  assertWord(word);
  const first = blockAt(word, 0);
  let previous = first;
  for (let start = first.ones + first.zeros; start < word.length; start += previous.ones + previous.zeros) {
    const block = blockAt(word, start);
    if (runBeats(first, block.ones) || pairBeats(first, previous, block.ones)) return false;
    previous = block;
  }
  return isPrefixNormalQuadratic(word);
}
