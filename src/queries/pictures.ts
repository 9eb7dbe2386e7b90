import type { Drawing } from '../pictures/drawing.js';
import { type QueryContext, runTask } from './context.js';

export function renderPicture(context: QueryContext, drawing: Drawing): Promise<Uint8Array> {
  return runTask(context, 'quick', 'pictures.toPng', drawing);
}
