import { cells, type Mark } from './cells.js';
import { card, MARGIN, note, text, textWidth, title, WIDTH } from './svg.js';

export type { Mark };

export interface WordRow {
  word: string;
  marks?: Mark[];
  /** A line of text above the row. */
  caption?: string;
  /** Short texts to the left and the right of it. */
  before?: string;
  after?: string;
}

/** Short words, one under another, with some of their symbols framed. */
export interface WordRows {
  title: string;
  notes: string[];
  rows: WordRow[];
}

const LABEL_SIZE = 30;
const LINE = 38;
const GAP = 14;
const LARGEST_CELL = 64;

function roomFor(labels: (string | undefined)[]): number {
  const longest = Math.max(...labels.map((label = '') => label.length));
  return longest === 0 ? 0 : textWidth(longest, LABEL_SIZE) + 2 * GAP;
}

export function drawRows({ title: heading, notes, rows }: WordRows): string {
  const left = MARGIN + roomFor(rows.map(({ before }) => before));
  const room = WIDTH - MARGIN - left - roomFor(rows.map(({ after }) => after));
  const columns = Math.max(...rows.map(({ word }) => word.length));
  const cell = Math.min(LARGEST_CELL, room / columns);
  const parts = [title(heading), ...notes.map((line, i) => note(90 + LINE * i, line))];
  let top = 90 + LINE * notes.length;
  for (const row of rows) {
    if (row.caption) {
      parts.push(text(MARGIN, top + LINE / 2 + 4, row.caption, { size: LABEL_SIZE }));
      top += LINE + GAP;
    }
    const middle = top + cell / 2;
    if (row.before) parts.push(text(MARGIN, middle, row.before, { size: LABEL_SIZE }));
    if (row.after) parts.push(text(left + columns * cell + 2 * GAP, middle, row.after, { size: LABEL_SIZE }));
    parts.push(cells(row.word, top, { marks: row.marks, left, size: cell }));
    top += cell + GAP;
  }
  return card(WIDTH, top + MARGIN - GAP, parts);
}
