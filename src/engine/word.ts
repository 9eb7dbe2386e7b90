/** The longest word that is listed, counted or ranked: the kernels hold one in 64 bits. */
export const MAX_LISTED_LENGTH = 64;

const ONE = '1'.charCodeAt(0);

export function assertWord(word: string): void {
  if (typeof word !== 'string') throw new TypeError(`A word is a string of 0s and 1s, not a ${typeof word}.`);
  const stray = word.search(/[^01]/);
  if (stray >= 0) {
    throw new RangeError(`A word holds only 0 and 1, but position ${stray + 1} is ${JSON.stringify(word[stray])}.`);
  }
}

export function assertSize(n: number, d?: number): void {
  if (!Number.isInteger(n) || n < 1 || n > MAX_LISTED_LENGTH) {
    throw new RangeError(`The length must be a whole number from 1 to ${MAX_LISTED_LENGTH}, not ${n}.`);
  }
  if (d !== undefined && (!Number.isInteger(d) || d < 0 || d > n)) {
    throw new RangeError(`The weight must be a whole number from 0 to the length ${n}, not ${d}.`);
  }
}

/** Where the 1s stand, from 0. */
export function positionsOfOnes(word: string): number[] {
  const positions: number[] = [];
  for (let i = 0; i < word.length; i++) if (word.charCodeAt(i) === ONE) positions.push(i);
  return positions;
}

export function wordWithOnesAt(positions: Iterable<number>, n: number): string {
  const symbols = Buffer.allocUnsafe(n).fill('0');
  for (const position of positions) symbols[position] = ONE;
  return symbols.toString('latin1');
}

/** A word as the generators change it: its ASCII bytes, so that the low bit of each is the symbol. */
export function symbolsOf(word: string): Uint8Array {
  return new TextEncoder().encode(word);
}

export function spell(symbols: Uint8Array): string {
  return Buffer.from(symbols.buffer, symbols.byteOffset, symbols.length).toString('latin1');
}

export function weightOf(word: string): number {
  let weight = 0;
  for (let i = 0; i < word.length; i++) if (word.charCodeAt(i) === ONE) weight++;
  return weight;
}

export function complement(word: string): string {
  const symbols = Buffer.from(word, 'latin1');
  for (let i = 0; i < symbols.length; i++) symbols[i] ^= 1;
  return symbols.toString('latin1');
}

/** The word with all of its 1s first: the root of the tree of its length and weight. */
export function packedWord(n: number, d: number): string {
  return '1'.repeat(d).padEnd(n, '0');
}

export function withSymbol(word: string, position: number, symbol: string): string {
  return word.slice(0, position) + symbol + word.slice(position + 1);
}

/** The positions, from 0, at which two words of one length differ. */
export function differences(first: string, second: string): number[] {
  return [...first].flatMap((symbol, i) => (symbol === second[i] ? [] : [i]));
}
