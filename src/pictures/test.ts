import type { Offence } from '../engine/forms.js';
import { weightOf } from '../engine/word.js';
import { capitalised, counted, figure } from '../text/format.js';
import { positionsText } from '../text/offences.js';
import { COLOURS, card, line, MARGIN, note, rect, text, title, WIDTH } from './svg.js';

const ROOM = WIDTH - 2 * MARGIN;
const ROW_HEIGHT = 56;
const MOST_DIGITS = 36;
const MOST_CELLS = 140;

/** A row of cells: with digits while they fit, then without, then as shades that show the share of 1s. */
function cells(word: string, y: number, colour: string): { svg: string; cell: number } {
  const count = Math.min(word.length, MOST_CELLS);
  const width = Math.min(ROW_HEIGHT, ROOM / count);
  const parts: string[] = [];
  for (let i = 0; i < count; i++) {
    const covered = word.slice(Math.floor((i * word.length) / count), Math.floor(((i + 1) * word.length) / count));
    const share = weightOf(covered) / covered.length;
    const x = MARGIN + i * width;
    const edge = word.length <= MOST_CELLS ? { stroke: COLOURS.line } : {};
    parts.push(rect(x, y, width, ROW_HEIGHT, colour, { 'fill-opacity': share, ...edge }));
    if (word.length > MOST_DIGITS) continue;
    const style = { size: Math.min(36, width * 1.15), bold: share === 1, colour: share ? COLOURS.card : COLOURS.ink };
    parts.push(text(x + width / 2, y + ROW_HEIGHT / 2, covered, { ...style, anchor: 'middle' }));
  }
  parts.push(rect(MARGIN, y, width * count, ROW_HEIGHT, 'none', { stroke: colour, 'stroke-width': 2 }));
  return { svg: parts.join(''), cell: (width * count) / word.length };
}

function bracket(left: number, right: number, y: number, reach: number, colour: string, label: string): string {
  const end = Math.max(right, left + 4);
  const onLeft = left < WIDTH / 2;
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
    ) + text(onLeft ? left : end, y + reach * 3, label, { colour, bold: true, anchor: onLeft ? 'start' : 'end' })
  );
}

function scaleNote(length: number): string | undefined {
  if (length > MOST_CELLS) return 'Scaled down: the darker, the more 1s.';
  return length > MOST_DIGITS ? 'Filled cells are 1s, empty cells 0s.' : undefined;
}

export function drawTest(word: string, offence: Offence | undefined): string {
  const parts: string[] = [];
  let y: number;
  if (offence) {
    const { start, length, ones } = offence;
    const whole = cells(word, 134, COLOURS.ink);
    const at = (position: number): number => MARGIN + position * whole.cell;
    const positions = capitalised(positionsText(start, length));
    parts.push(
      title('Not prefix normal'),
      whole.svg,
      bracket(at(0), at(length), 128, -12, COLOURS.blue, 'prefix'),
      bracket(at(start - 1), at(start - 1 + length), 196, 12, COLOURS.orange, 'substring'),
      text(MARGIN, 292, `Prefix of length ${figure(length)}: ${counted(ones - 1, 'one')}`, {
        colour: COLOURS.blue,
        bold: true,
      }),
      cells(word.slice(0, length), 316, COLOURS.blue).svg,
      cells(word.slice(start - 1, start - 1 + length), 382, COLOURS.orange).svg,
      text(MARGIN, 464, `${positions}: ${counted(ones, 'one')}`, { colour: COLOURS.orange, bold: true }),
    );
    y = 464;
  } else {
    parts.push(
      title('Prefix normal'),
      cells(word, 88, COLOURS.ink).svg,
      text(MARGIN, 178, 'No substring has more 1s than its prefix.', { colour: COLOURS.blue, bold: true }),
    );
    y = 178;
  }
  const scale = scaleNote(word.length);
  return scale ? card(WIDTH, y + 84, [...parts, note(y + 46, scale)]) : card(WIDTH, y + 40, parts);
}
