import { figure } from '../text/format.js';
import { COLOURS, card, gridLine, MARGIN, note, rect, text, textWidth, ticks, title, WIDTH } from './svg.js';

const TOP = 134;
const BOTTOM = 480;
const UNITS = ['', 'thousands', 'millions', 'billions', 'trillions', 'quadrillions'];

export function drawCounts(counts: bigint[]): string {
  const n = counts.length - 1;
  const peak = counts.reduce((best, count, d) => (count > counts[best] ? d : best), 0);
  const highest = Number(counts[peak]);
  const thousands = highest < 10_000 ? 0 : Math.floor(Math.log10(highest / 5) / 3);
  const unit = 1000 ** thousands;
  const levels = ticks(0, highest / unit, 6);
  const left = MARGIN + 14 + textWidth(figure(levels[levels.length - 1]).length);
  const slot = (WIDTH - MARGIN - 10 - left) / counts.length;
  const yOf = (count: number): number => BOTTOM - ((BOTTOM - TOP) * count) / highest;

  const parts = [
    title(`Prefix normal words of length ${n}`),
    note(92, thousands ? `words, in ${UNITS[thousands]}` : 'words'),
  ];
  for (const level of levels) {
    const y = yOf(level * unit);
    parts.push(
      gridLine([left, y], [WIDTH - MARGIN, y]),
      text(left - 14, y, figure(level), { anchor: 'end', colour: COLOURS.muted }),
    );
  }
  for (const [d, count] of counts.entries()) {
    // No weight is empty, so no bar may vanish.
    const height = Math.max(2, BOTTOM - yOf(Number(count)));
    parts.push(rect(left + slot * (d + 0.1), BOTTOM - height, slot * 0.8, height, COLOURS.blue));
  }
  for (const d of ticks(0, n, 14)) {
    parts.push(text(left + slot * (d + 0.5), BOTTOM + 28, String(d), { anchor: 'middle', colour: COLOURS.muted }));
  }
  parts.push(
    text((left + WIDTH - MARGIN) / 2, BOTTOM + 66, 'd, the number of 1s', { anchor: 'middle', colour: COLOURS.muted }),
    text(MARGIN, BOTTOM + 114, `Most: ${figure(counts[peak])} at d = ${peak}`, { bold: true }),
  );
  return card(WIDTH, BOTTOM + 154, parts);
}
