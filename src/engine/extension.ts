import { isPrefixNormalTwoPhase } from './membership.js';
import { prefixOnes } from './prefix.js';
import { assertSize } from './word.js';

/** Given P of a prefix normal word of this length: would a further 1 let some suffix beat its prefix? */
function refusesOne(ones: readonly number[], length: number): boolean {
  for (let suffix = 0; suffix < length; suffix++) {
    if (ones[length] - ones[length - suffix] >= ones[suffix + 1]) return true;
  }
  return false;
}

/** Is the word prefix normal, but no longer so with a 1 added? `101` is, since `1011` holds `11`. */
export function isExtensionCritical(word: string): boolean {
  return isPrefixNormalTwoPhase(word) && refusesOne(prefixOnes(word), word.length);
}

/** The simple generator: the prefix normal words of length n in dictionary order, grown a symbol at a time. */
export function* wordsByExtension(n: number): Generator<string, void> {
  assertSize(n);
  const symbols = Buffer.alloc(n, '0');
  const ones: number[] = new Array(n + 1).fill(0);
  for (;;) {
    yield symbols.toString('latin1');
    // Back up to the last 0 that could have been a 1. A 0 may always follow, so the rest is 0s.
    let length = n - 1;
    while (length >= 0 && (ones[length + 1] > ones[length] || refusesOne(ones, length))) length--;
    if (length < 0) return;
    symbols.fill('0', length).write('1', length);
    ones.fill(ones[length] + 1, length + 1);
  }
}
