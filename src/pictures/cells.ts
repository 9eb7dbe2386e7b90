import { weightOf } from '../engine/words/word.js';
import { COLOURS, line, MARGIN, rect, text, textWidth, WIDTH } from './svg.js';

export const ROOM = WIDTH - 2 * MARGIN;
export const ROW_HEIGHT = 56;
export const MOST_DIGITS = 36;
export const MOST_CELLS = 140;
/** Up to this many cells, each has room for a number of two digits. */
export const MOST_NUMBERED = 24;

export function cellWidth(count: number): number {
  return Math.min(count <= MOST_NUMBERED ? 76 : ROW_HEIGHT, ROOM / count);
}

/** A row of cells: with digits while they fit, then without, then as shades that show the share of 1s. */
export function cells(word: string, y: number, colour: string): { svg: string; cell: number } {
  const count = Math.min(word.length, MOST_CELLS);
  const width = cellWidth(count);
  const parts: string[] = [];
  for (let i = 0; i < count; i++) {
    const covered = word.slice(Math.floor((i * word.length) / count), Math.floor(((i + 1) * word.length) / count));
    const share = weightOf(covered) / covered.length;
    const x = MARGIN + i * width;
    const edge = word.length <= MOST_CELLS ? { stroke: COLOURS.line } : {};
    parts.push(rect(x, y, width, ROW_HEIGHT, share ? colour : 'none', { 'fill-opacity': share, ...edge }));
    if (word.length > MOST_DIGITS) continue;
    const style = { size: Math.min(36, width * 1.15), bold: share === 1, colour: share ? COLOURS.card : COLOURS.ink };
    parts.push(text(x + width / 2, y + ROW_HEIGHT / 2, covered, { ...style, anchor: 'middle' }));
  }
  parts.push(rect(MARGIN, y, width * count, ROW_HEIGHT, 'none', { stroke: colour, 'stroke-width': 2 }));
  return { svg: parts.join(''), cell: (width * count) / word.length };
}

/** Points up for a negative `reach`. The label is centred on it, as far as the card allows. */
export function bracket(left: number, right: number, y: number, reach: number, colour: string, label: string): string {
  const end = Math.max(right, left + 4);
  const half = textWidth([...label].length) / 2;
  const middle = Math.min(Math.max((left + end) / 2, MARGIN + half), WIDTH - MARGIN - half);
  return (
    line(
      [
        [left, y],
        [left, y + reach],
        [end, y + reach],
        [end, y],
      ],
      colour,
      4,
    ) + text(middle, y + reach * 3, label, { colour, bold: true, anchor: 'middle' })
  );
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
