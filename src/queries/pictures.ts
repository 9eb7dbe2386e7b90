import type { Drawing } from '../pictures/drawing.js';
import { type QueryContext, runTask } from './context.js';
import { bothForms, laneForText } from './forms.js';

/** Drawing time is estimated from the length of the drawing's JSON. This length takes about 20 ms. */
const LARGEST_QUICK = 1000;
const LONGEST_CACHED_KEY = 20_000;
const MAX_CACHE_BYTES = 8 * 2 ** 20;

/** Lessons, walk-throughs and small counts ask for the same pictures again and again. Least recently used first. */
const pngCache = new Map<string, Uint8Array>();
let cacheBytes = 0;

/** Long words are truncated. Such a key is still too long to be cached, so two words never share a picture. */
function keyOf(drawing: Drawing): string {
  return JSON.stringify(drawing, (_, value) =>
    typeof value === 'string' || typeof value === 'bigint' ? String(value).slice(0, LONGEST_CACHED_KEY) : value,
  );
}

function addToCache(key: string, png: Uint8Array): void {
  if (!pngCache.delete(key)) cacheBytes += key.length + png.length;
  pngCache.set(key, png);
  for (const [oldest, { length }] of pngCache) {
    if (cacheBytes <= MAX_CACHE_BYTES) break;
    pngCache.delete(oldest);
    cacheBytes -= oldest.length + length;
  }
}

export async function renderPicture(context: QueryContext, drawing: Drawing): Promise<Uint8Array> {
  // The forms of a long word can be a long job, so they are worked out only for a picture that is really drawn.
  if (drawing.kind === 'paths' && !drawing.forms && laneForText(drawing.word.length) === 'long') {
    return renderPicture(context, { ...drawing, forms: await bothForms(context, drawing.word) });
  }
  const key = keyOf(drawing);
  const lane = key.length <= LARGEST_QUICK ? 'quick' : 'medium';
  const png = pngCache.get(key) ?? (await runTask(context, lane, 'pictures.toPng', drawing));
  if (key.length <= LONGEST_CACHED_KEY) addToCache(key, png);
  return png;
}
