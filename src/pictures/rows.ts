import { COLOURS, card, MARGIN, note, rect, text, textWidth, title, WIDTH } from './svg.js';

/** Symbols `start` (from 0) up to `end` of a row's word. */
export interface Mark {
  start: number;
  end: number;
  tone: 'blue' | 'orange';
}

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
const TINTS = { blue: COLOURS.paleBlue, orange: COLOURS.paleOrange };

function roomFor(labels: (string | undefined)[]): number {
  const longest = Math.max(...labels.map((label = '') => label.length));
  return longest === 0 ? 0 : textWidth(longest, LABEL_SIZE) + 2 * GAP;
}

function drawWord({ word, marks }: WordRow, left: number, top: number, cell: number): string[] {
  const markAt = (position: number): Mark | undefined =>
    marks?.find(({ start, end }) => start <= position && position < end);
  const cells = [...word].flatMap((symbol, i) => {
    const mark = markAt(i);
    // Without marks the 1s are tinted, so that the shape of the word shows.
    const tint = mark ? TINTS[mark.tone] : !marks && symbol === '1' ? TINTS.blue : COLOURS.card;
    const colour = mark || !marks ? COLOURS.ink : COLOURS.muted;
    const style = { size: cell * 0.62, bold: tint !== COLOURS.card, colour, anchor: 'middle' } as const;
    return [
      rect(left + i * cell, top, cell, cell, tint, { stroke: COLOURS.line }),
      text(left + (i + 0.5) * cell, top + cell / 2, symbol, style),
    ];
  });
  const frames = (marks ?? []).map(({ start, end, tone }) =>
    rect(left + start * cell + 2, top, (end - start) * cell - 4, cell, 'none', {
      stroke: COLOURS[tone],
      'stroke-width': 5,
      'stroke-dasharray': tone === 'orange' ? '14 6' : undefined,
      rx: 6,
    }),
  );
  return [...cells, ...frames];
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
    parts.push(...drawWord(row, left, top, cell));
    top += cell + GAP;
  }
  return card(WIDTH, top + MARGIN - GAP, parts);
}
