import { labelledWord, ROW_HEIGHT, valueRow } from './cells.js';
import type { StepDrawing } from './drawing.js';
import { COLOURS, card, MARGIN, text, title, WIDTH } from './svg.js';
import { treeParts } from './tree.js';

const FIRST_TOP = 168;
const WORD_PITCH = 164;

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
  footer,
}: StepDrawing): string {
  const top = origin ? FIRST_TOP + WORD_PITCH : FIRST_TOP;
  const parts = [title(heading), ...labelledWord(word, top, above, below)];
  if (origin) parts.push(...labelledWord(origin.word, FIRST_TOP, origin.above));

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
  if (footer) parts.push(text(MARGIN, drawn.bottom + 40, footer, { bold: true }));
  return card(drawn.width, drawn.bottom + MARGIN + (footer ? 56 : 0), [...parts, ...drawn.parts]);
}
