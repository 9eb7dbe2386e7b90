import { range } from '../engine/numbers.js';
import { bracket, cells, cellWidth, ROW_HEIGHT, valueRow } from './cells.js';
import type { Span, StepDrawing } from './drawing.js';
import { COLOURS, card, MARGIN, rect, text, title, WIDTH } from './svg.js';
import { treeParts } from './tree.js';

const FIRST_TOP = 168;
const WORD_PITCH = 164;

function markedWord(word: string, top: number, above: Span[], below: Span[] = []): string[] {
  const cell = cellWidth(word.length);
  const edges = ({ start, length }: Span): [number, number] => [
    MARGIN + start * cell,
    MARGIN + (start + length) * cell,
  ];
  const parts = [cells(word, top, COLOURS.ink).svg];
  for (const span of above) {
    const [left, right] = edges(span);
    parts.push(bracket(left + 3, right - 3, top - 32, -12, COLOURS.blue, span.label));
  }
  for (const span of below) {
    const [left, right] = edges(span);
    parts.push(
      rect(left, top, right - left, ROW_HEIGHT, 'none', { stroke: COLOURS.orange, 'stroke-width': 6 }),
      bracket(left + 3, right - 3, top + ROW_HEIGHT + 8, 12, COLOURS.orange, span.label),
    );
  }
  for (const position of range(1, word.length)) {
    const style = { size: 22, colour: COLOURS.muted, anchor: 'middle' } as const;
    parts.push(text(MARGIN + (position - 0.5) * cell, top - 16, String(position), style));
  }
  return parts;
}

/** One step of a walk-through: a word with stretches of it marked, and below it rows of values, remarks or a tree. */
export function drawStep({
  title: heading,
  origin,
  word,
  above,
  below,
  rows = [],
  remarks = [],
  tree,
}: StepDrawing): string {
  const top = origin ? FIRST_TOP + WORD_PITCH : FIRST_TOP;
  const parts = [title(heading), ...markedWord(word, top, above, below)];
  if (origin) parts.push(...markedWord(origin.word, FIRST_TOP, origin.above));

  let y = top + ROW_HEIGHT + (below.length > 0 ? 56 : 8);
  for (const { label, values, marked } of rows) {
    parts.push(
      text(MARGIN, y + 40, label, { colour: COLOURS.muted }),
      valueRow(values, word.length, y + 82, COLOURS.ink, marked),
    );
    y += 88;
  }
  for (const remark of remarks) {
    y += 42;
    parts.push(text(MARGIN, y + 8, remark, { bold: true }));
  }
  if (!tree) return card(WIDTH, y + 48, parts);
  const drawn = treeParts(tree, y + 50);
  return card(drawn.width, drawn.bottom + MARGIN, [...parts, ...drawn.parts]);
}
