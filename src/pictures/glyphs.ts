import { createRequire } from 'node:module';
import { Resvg, type ResvgRenderOptions } from '@resvg/resvg-js';
import { element, FONT_FAMILY, textWidth } from './svg.js';

// resvg reads the fonts and shapes every text anew for each picture. Our font is monospaced, so each character's
// outline is asked for once, and texts are put together from outlines.

const { resolve } = createRequire(import.meta.url);

/** The fonts come with the package and the machine's own are never read, so a picture is the same everywhere. */
export const WITH_FONTS: ResvgRenderOptions = {
  font: {
    loadSystemFonts: false,
    fontFiles: ['DejaVuSansMono', 'DejaVuSansMono-Bold'].map((name) => resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`)),
    defaultFontFamily: FONT_FAMILY,
  },
};

/** The font's own grid, on which outlines have short coordinates. */
const EM = 2048;
const SHIFT_BY_ANCHOR: Record<string, number> = { start: 0, middle: 0.5, end: 1 };

const outlines = new Map<string, string>();

/** Makes each point of a path relative to the one before, so that the path can be started anywhere. */
function toRelative(path: string): string {
  let [at, start] = [
    [0, 0],
    [0, 0],
  ];
  return path.replace(/([A-Z])([^A-Z]*)/g, (_, command: string, text: string) => {
    const values = text.match(/\S+/g)?.map((value) => Math.round(Number(value))) ?? [];
    const step = command.toLowerCase() + values.map((value, i) => value - at[i % 2]).join(' ');
    at = command === 'Z' ? start : values.slice(-2);
    if (command === 'M') start = at;
    return step;
  });
}

/** `character` may be an entity. */
function outlineOf(character: string, weight: string): string {
  let outline = outlines.get(weight + character);
  if (outline === undefined) {
    const text = element('text', { 'font-size': EM, 'font-weight': weight }, character);
    const svg = element('svg', { xmlns: 'http://www.w3.org/2000/svg', width: 1, height: 1 }, text);
    outline = toRelative(/ d="([^"]*)"/.exec(new Resvg(svg, WITH_FONTS).toString())?.[1] ?? '');
    outlines.set(weight + character, outline);
  }
  return outline;
}

/** Replaces each element that `text` in svg.ts has made with a path. */
export function withOutlines(svg: string): string {
  return svg.replace(/<text ([^>]*)>([^<]*)<\/text>/g, (_, list: string, content: string) => {
    const given = Object.fromEntries(Array.from(list.matchAll(/(\S+)="([^"]*)"/g), ([, name, value]) => [name, value]));
    const characters = content.match(/&#\d+;|./gu) ?? [];
    const shift = characters.length * SHIFT_BY_ANCHOR[given['text-anchor'] ?? 'start'];
    const d = characters.map((character, i) => {
      const outline = outlineOf(character, given['font-weight']);
      return outline && `M${Math.round(textWidth(i - shift, EM))} 0${outline}`;
    });
    const transform = `translate(${given.x} ${given.y}) scale(${Number(given['font-size']) / EM})`;
    return element('path', { transform, fill: given.fill, d: d.join('') });
  });
}
