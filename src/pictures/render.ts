import { Resvg } from '@resvg/resvg-js';
import { drawClassSizes } from './class-sizes.js';
import { drawCounts } from './counts.js';
import type { Drawing } from './drawing.js';
import { withOutlines } from './glyphs.js';
import { drawGray } from './gray.js';
import { drawGridCard } from './grid.js';
import { drawPaths } from './paths.js';
import { encodePng } from './png.js';
import { drawRows } from './rows.js';
import { drawStep } from './step.js';
import { drawTest } from './test.js';
import { drawTree } from './tree.js';

/** The usual picture then has two pixels for each of a phone's 360, and is drawn in half the time of a full-size one. */
export const ZOOM = { mode: 'zoom', value: 0.8 } as const;
const WITHOUT_FONTS = { font: { loadSystemFonts: false }, fitTo: ZOOM };

export function toSvg(drawing: Drawing): string {
  switch (drawing.kind) {
    case 'step':
      return drawStep(drawing);
    case 'grid':
      return drawGridCard(drawing);
    case 'rows':
      return drawRows(drawing);
    case 'class-sizes':
      return drawClassSizes(drawing.n, drawing.bands);
    case 'test':
      return drawTest(drawing.word, drawing.offence);
    case 'paths':
      return drawPaths(drawing);
    case 'gray':
      return drawGray(drawing.title, drawing.words);
    case 'tree':
      return drawTree(drawing.title, drawing.root);
    case 'counts':
      return drawCounts(drawing.counts);
  }
}

export function toPng(drawing: Drawing): Uint8Array {
  const { width, height, pixels } = new Resvg(withOutlines(toSvg(drawing)), WITHOUT_FONTS).render();
  return encodePng(width, height, pixels);
}
