// Listings with no string made for each word, which would cost O(n).

import { assertType } from './arguments.js';
import { listBytes } from './bytes.js';
import { assertListing, isInKernel, type ListOptions, type ListRequest, walks } from './listing.js';
import { packedWord, symbolsOf } from './word.js';

type Visitor = (symbols: Uint8Array) => unknown;

const CHUNK_BYTES = 2 ** 18;
const LINE_FEED = 10;
/** Shorter listings end before the kernel has paid for its start. */
const SHORTEST_FOR_KERNEL = 20;
/** Turns four digits into four symbols. */
const LOW_BITS = 0x01010101;

function visitLines(chunks: Iterable<Uint8Array>, symbols: Uint8Array, visit: Visitor): void {
  const target = new DataView(symbols.buffer);
  const lastFour = symbols.length - 4;
  for (const { buffer, byteOffset, length } of chunks) {
    const text = new DataView(buffer, byteOffset, length);
    for (let line = 0; line < length; line += symbols.length + 1) {
      for (let i = 0; i < lastFour; i += 4) target.setInt32(i, text.getInt32(line + i, true) & LOW_BITS, true);
      target.setInt32(lastFour, text.getInt32(line + lastFour, true) & LOW_BITS, true);
      if (visit(symbols) === false) return;
    }
  }
}

/**
 * Calls `visit` for each word of `listWords`, with no string made: in one reused array of 0s and 1s, which it must not
 * change. Stops when `visit` returns false.
 */
export function visitWords(n: number, options: ListOptions, visit: Visitor): void {
  assertListing(n, options);
  assertType(visit, 'function', 'The argument visit');
  const symbols = new Uint8Array(n);
  const { order = 'coollex', from, backwards } = options;
  if (n >= SHORTEST_FOR_KERNEL && from === undefined && !backwards && isInKernel({ ...options, n, order })) {
    visitLines(listBytes(n, options.d, order), symbols, visit);
    return;
  }
  for (const step of walks(symbols, { ...options })) {
    do if (visit(symbols) === false) return;
    while (step());
  }
}

function* walkedLines({ n, ...options }: ListRequest): Generator<Uint8Array, void> {
  const symbols = symbolsOf(packedWord(n, 0));
  const chunk = new Uint8Array(Math.ceil(CHUNK_BYTES / (n + 1)) * (n + 1)).fill(LINE_FEED);
  let size = 0;
  for (const step of walks(symbols, options)) {
    do {
      chunk.set(symbols, size);
      size = (size + n + 1) % chunk.length;
      if (size === 0) yield chunk;
    } while (step());
  }
  if (size > 0) yield chunk.subarray(0, size);
}

/** The lines of any listing as bytes, by the fastest way. Each chunk is overwritten by the next. */
export function listLines(request: ListRequest): Iterable<Uint8Array> {
  return isInKernel(request) ? listBytes(request.n, request.d, request.order) : walkedLines(request);
}
