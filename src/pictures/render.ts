import { createRequire } from 'node:module';
import { Resvg, type ResvgRenderOptions } from '@resvg/resvg-js';
import { drawCounts } from './counts.js';
import type { Drawing } from './drawing.js';
import { drawGray } from './gray.js';
import { drawPaths } from './paths.js';
import { FONT_FAMILY } from './svg.js';
import { drawTest } from './test.js';
import { drawTree } from './tree.js';

const { resolve } = createRequire(import.meta.url);

/** The fonts come with the package and the machine's own are never read, so a picture is the same everywhere. */
export const RENDER_OPTIONS: ResvgRenderOptions = {
  font: {
    loadSystemFonts: false,
    fontFiles: ['DejaVuSansMono', 'DejaVuSansMono-Bold'].map((name) => resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`)),
    defaultFontFamily: FONT_FAMILY,
  },
};

export function toSvg(drawing: Drawing): string {
  switch (drawing.kind) {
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
  return new Resvg(toSvg(drawing), RENDER_OPTIONS).render().asPng();
}
