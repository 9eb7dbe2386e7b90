import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';

/** Joins the chunks of a listing into one file. */
export async function pack(chunks: Iterable<Uint8Array | string>, gzipped: boolean): Promise<Uint8Array> {
  // A source may reuse its chunk, so each is copied.
  function* copies(): Generator<Buffer, void> {
    for (const chunk of chunks) yield Buffer.from(chunk);
  }
  return gzipped ? pipeline(copies, createGzip(), buffer) : Buffer.concat([...copies()]);
}
