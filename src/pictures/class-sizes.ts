import { figure } from '../text/format.js';
import { COLOURS, card, MARGIN, rect, text, textWidth, title, WIDTH } from './svg.js';

const TOP = 150;
const ROW = 40;
const BAR = 26;
const GAP = 14;

/** The classes whose size lies in one range, such as `5–8`, and the words in them. */
export interface SizeBand {
  label: string;
  classes: number;
  words: number;
}

/** Two bar charts side by side with a row for each band, since a few large classes hold many of the words. */
export function drawClassSizes(n: number, bands: SizeBand[]): string {
  const labelsEnd = MARGIN + textWidth(Math.max('size'.length, ...bands.map(({ label }) => label.length)));
  const columnWidth = (WIDTH - MARGIN - labelsEnd) / 2;
  const parts = [
    title(`Class sizes at length ${n}`),
    text(labelsEnd, TOP - 46, 'size', { anchor: 'end', bold: true }),
    ...bands.map(({ label }, row) => text(labelsEnd, TOP + row * ROW, label, { anchor: 'end' })),
  ];
  const columns = [
    { heading: 'classes', colour: COLOURS.blue, values: bands.map((band) => band.classes) },
    { heading: 'words in them', colour: COLOURS.orange, values: bands.map((band) => band.words) },
  ];
  for (const [column, { heading, colour, values }] of columns.entries()) {
    const left = labelsEnd + column * columnWidth + 2 * GAP;
    const most = Math.max(...values);
    const longestBar = columnWidth - 3 * GAP - textWidth(figure(most).length);
    parts.push(text(left, TOP - 46, heading, { colour, bold: true }));
    for (const [row, value] of values.entries()) {
      const y = TOP + row * ROW;
      const length = value === 0 ? 0 : Math.max(2, (longestBar * value) / most);
      parts.push(rect(left, y - BAR / 2, length, BAR, colour), text(left + length + GAP, y, figure(value)));
    }
  }
  return card(WIDTH, TOP + bands.length * ROW, parts);
}
