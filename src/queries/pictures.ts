import type { Drawing } from '../pictures/drawing.js';
import { type QueryContext, runTask } from './context.js';
import { bothForms, laneForText } from './forms.js';

/** The length of a drawing's JSON stands for the time that it takes. Up to this, that is about 20 ms. */
const LARGEST_QUICK = 1000;
const LARGEST_REMEMBERED = 20_000;
const REMEMBERED_BYTES = 8 * 2 ** 20;

/** Lessons, walk-throughs and small counts ask for the same pictures again and again. Least recently used first. */
const remembered = new Map<string, Uint8Array>();
let rememberedBytes = 0;

/** A long word is cut, which leaves its drawing too large to be remembered under this key. */
function keyOf(drawing: Drawing): string {
  return JSON.stringify(drawing, (_, value) =>
    typeof value === 'string' || typeof value === 'bigint' ? String(value).slice(0, LARGEST_REMEMBERED) : value,
  );
}

function remember(key: string, png: Uint8Array): void {
  if (!remembered.delete(key)) rememberedBytes += key.length + png.length;
  remembered.set(key, png);
  for (const [oldest, { length }] of remembered) {
    if (rememberedBytes <= REMEMBERED_BYTES) break;
    remembered.delete(oldest);
    rememberedBytes -= oldest.length + length;
  }
}

export async function renderPicture(context: QueryContext, drawing: Drawing): Promise<Uint8Array> {
  // The forms of a long word can be a long job, so they are worked out only for a picture that is really drawn.
  if (drawing.kind === 'paths' && !drawing.forms && laneForText(drawing.word.length) === 'long') {
    return renderPicture(context, { ...drawing, forms: await bothForms(context, drawing.word) });
  }
  const key = keyOf(drawing);
  const lane = key.length <= LARGEST_QUICK ? 'quick' : 'medium';
  const png = remembered.get(key) ?? (await runTask(context, lane, 'pictures.toPng', drawing));
  if (key.length <= LARGEST_REMEMBERED) remember(key, png);
  return png;
}
