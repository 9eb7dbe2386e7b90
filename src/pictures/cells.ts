import { range } from '../engine/numbers.js';
import { weightOf } from '../engine/words/word.js';
import { COLOURS, element, line, MARGIN, type Point, rect, text, textWidth, WIDTH } from './svg.js';

export const ROOM = WIDTH - 2 * MARGIN;
export const ROW_HEIGHT = 56;
export const MOST_DIGITS = 36;
export const MOST_CELLS = 140;
/** Up to this many cells, each has room for a number of two digits. */
export const MOST_NUMBERED = 24;
const TINTS = { blue: COLOURS.paleBlue, orange: COLOURS.paleOrange };
/** A 1 is shaded lightly where its digit must be read through the shade. */
const SHADE_UNDER_DIGIT = 0.2;

/** Symbols `start` (from 0) up to `end` of a word. Blue has a solid frame, and orange a dashed one. */
export interface Mark {
  start: number;
  end: number;
  tone: 'blue' | 'orange';
}

/** A stretch of a word, from position `start`, counting from 0. */
export interface Span {
  start: number;
  length: number;
  label: string;
}

interface CellOptions {
  marks?: Mark[];
  left?: number;
  /** The side of a square cell. By default the cells are sized to the card. */
  size?: number;
  /** The positions, from 0, that get a dot. A row with this option shows no digits. */
  dots?: number[];
}

function cellWidth(length: number): number {
  return Math.min(length <= MOST_NUMBERED ? 76 : ROW_HEIGHT, ROOM / length);
}

/** A word as a row of cells, its 1s shaded: with digits while they fit, then without, then several symbols to a cell. */
export function cells(word: string, top: number, { marks = [], left = MARGIN, size, dots }: CellOptions = {}): string {
  const [perSymbol, height] = [size ?? cellWidth(word.length), size ?? ROW_HEIGHT];
  const count = Math.min(word.length, MOST_CELLS);
  const width = (perSymbol * word.length) / count;
  const hasDigits = !dots && word.length <= MOST_DIGITS;
  const stroke = word.length <= MOST_CELLS ? COLOURS.line : undefined;
  const tints = marks.map(({ start, end, tone }) =>
    rect(left + start * perSymbol, top, (end - start) * perSymbol, height, TINTS[tone]),
  );
  const boxes = range(0, count - 1).map((i) => {
    const covered = word.slice(Math.floor((i * word.length) / count), Math.floor(((i + 1) * word.length) / count));
    const share = weightOf(covered) / covered.length;
    const shade = { 'fill-opacity': hasDigits ? share * SHADE_UNDER_DIGIT : share, stroke };
    const box = rect(left + i * width, top, width, height, share ? COLOURS.ink : 'none', shade);
    const [cx, cy] = [left + (i + 0.5) * width, top + height / 2];
    const style = { size: Math.min(height * 0.63, width * 1.15), bold: covered !== '0', anchor: 'middle' } as const;
    if (hasDigits) return box + text(cx, cy, covered, style);
    const fill = share ? COLOURS.paleOrange : COLOURS.orange;
    return dots?.includes(i) ? box + element('circle', { cx, cy, r: height / 4, fill }) : box;
  });
  const frames = marks.map(({ start, end, tone }) =>
    rect(left + start * perSymbol + 2, top, Math.max(1, (end - start) * perSymbol - 4), height, 'none', {
      stroke: COLOURS[tone],
      'stroke-width': 5,
      'stroke-dasharray': tone === 'orange' ? '14 6' : undefined,
      rx: 6,
    }),
  );
  const outline = rect(left, top, width * count, height, 'none', { stroke: COLOURS.line });
  return [...tints, ...boxes, outline, ...frames].join('');
}

/** Points up for a negative `reach`. The label is centred on it, as far as the card allows. */
function bracket({ start, length, label }: Span, perSymbol: number, y: number, reach: number, colour: string): string {
  const left = MARGIN + start * perSymbol + 3;
  const right = left + Math.max(4, length * perSymbol - 6);
  const half = textWidth([...label].length) / 2;
  const middle = Math.min(Math.max((left + right) / 2, MARGIN + half), WIDTH - MARGIN - half);
  const corners: Point[] = [
    [left, y],
    [left, y + reach],
    [right, y + reach],
    [right, y],
  ];
  return line(corners, colour, 4) + text(middle, y + reach * 3, label, { colour, bold: true, anchor: 'middle' });
}

/** A word with its spans marked, and named by brackets above and below it. Positions are numbered while they fit. */
export function labelledWord(word: string, top: number, above: Span[], below: Span[] = []): string[] {
  const width = cellWidth(word.length);
  const marked = (spans: Span[], tone: Mark['tone']): Mark[] =>
    spans.map(({ start, length }) => ({ start, end: start + length, tone }));
  const positions = word.length <= MOST_NUMBERED ? range(1, word.length) : [];
  const style = { size: 22, colour: COLOURS.muted, anchor: 'middle' } as const;
  return [
    cells(word, top, { marks: [...marked(above, 'blue'), ...marked(below, 'orange')] }),
    ...positions.map((position) => text(MARGIN + (position - 0.5) * width, top - 16, String(position), style)),
    ...above.map((span) => bracket(span, width, top - (positions.length > 0 ? 32 : 8), -12, COLOURS.blue)),
    ...below.map((span) => bracket(span, width, top + ROW_HEIGHT + 8, 12, COLOURS.orange)),
  ];
}

/** A value under each of `count` cells; the one at `marked` is boxed. */
export function valueRow(
  values: readonly (string | number)[],
  count: number,
  y: number,
  colour: string,
  marked?: number,
): string {
  const width = cellWidth(count);
  const size = count > 16 ? 24 : 30;
  const box =
    marked === undefined
      ? ''
      : rect(MARGIN + marked * width, y - 21, width, 42, COLOURS.paleOrange, {
          rx: 6,
          stroke: COLOURS.orange,
          'stroke-width': 2,
        });
  const texts = values.map((value, i) =>
    text(MARGIN + (i + 0.5) * width, y, String(value), { size, colour, bold: i === marked, anchor: 'middle' }),
  );
  return box + texts.join('');
}
