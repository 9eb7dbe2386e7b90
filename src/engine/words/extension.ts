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

/** The paper's simple algorithm: walks the prefix normal words of one length in dictionary order. */
export class Extender {
  private readonly symbols: Uint8Array;
  private readonly ones: number[];

  constructor(
    private readonly n: number,
    from = '0'.repeat(n),
  ) {
    this.symbols = Uint8Array.from(from, Number);
    this.ones = prefixOnes(from);
  }

  get word(): string {
    return this.symbols.join('');
  }

  /** Backs up to the last 0 that could have been a 1. A 0 may always follow, so the rest is 0s. False at the end. */
  next(): boolean {
    const { n, symbols, ones } = this;
    let length = n - 1;
    while (length >= 0 && (symbols[length] === 1 || refusesOne(ones, length))) length--;
    if (length < 0) return false;
    for (let i = length; i < n; i++) {
      symbols[i] = i === length ? 1 : 0;
      ones[i + 1] = ones[length] + 1;
    }
    return true;
  }
}

function* wordsOf(extender: Extender): Generator<string, void> {
  do yield extender.word;
  while (extender.next());
}

/** The prefix normal words of length n in dictionary order, grown a symbol at a time. */
export function wordsByExtension(n: number): Generator<string, void> {
  assertSize(n);
  return wordsOf(new Extender(n));
}
