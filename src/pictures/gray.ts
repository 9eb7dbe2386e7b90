import { range } from '../engine/numbers.js';
import { differences } from '../engine/words/word.js';
import { cells } from './cells.js';
import { COLOURS, card, MARGIN, note, text, textWidth, title, WIDTH } from './svg.js';

const CELL = 28;
const TOP = 190;
const MOST_ROWS = 44;
/** A listing of more rows than this is spread over the columns that fit. */
const FEW_ROWS = 14;
const LABEL_WIDTH = textWidth(3) + 12;
const GAP = 18;
const WIDEST = 1060;

function columnsThatFit(n: number): number {
  return Math.floor((WIDEST - 2 * MARGIN + GAP) / (LABEL_WIDTH + n * CELL + GAP));
}

export function mostGrayWords(n: number): number {
  return columnsThatFit(n) * MOST_ROWS;
}

export function drawGray(heading: string, words: string[]): string {
  const n = words[0].length;
  const columns = Math.min(columnsThatFit(n), Math.ceil(words.length / FEW_ROWS));
  const rows = Math.ceil(words.length / columns);
  // Few short words get larger cells.
  const room = (WIDTH - 2 * MARGIN + GAP) / columns - LABEL_WIDTH - GAP;
  const cell = Math.max(CELL, Math.min(rows <= FEW_ROWS ? 44 : 34, Math.floor(room / n)));
  const columnWidth = LABEL_WIDTH + n * cell + GAP;

  const parts = [
    title(heading),
    note(88, 'Filled cells are 1s. Positions are on top.'),
    note(122, 'A dot marks a change from the word before.'),
  ];
  for (let column = 0; column < Math.ceil(words.length / rows); column++) {
    // Numbers of two digits would touch, so every other one is left out.
    for (const position of range(1, n).filter((each) => each < 9 || each % 2 === 0 || n === 9)) {
      const x = MARGIN + column * columnWidth + LABEL_WIDTH + (position - 0.5) * cell;
      parts.push(text(x, TOP - 18, String(position), { size: 22, anchor: 'middle', colour: COLOURS.muted }));
    }
  }
  for (const [index, word] of words.entries()) {
    const left = MARGIN + Math.floor(index / rows) * columnWidth + LABEL_WIDTH;
    const y = TOP + (index % rows) * cell;
    parts.push(text(left - 10, y + cell / 2, String(index + 1), { anchor: 'end', colour: COLOURS.muted }));
    parts.push(cells(word, y, { left, size: cell, dots: differences(words[index - 1] ?? word, word) }));
  }
  return card(Math.max(WIDTH, 2 * MARGIN + columns * columnWidth - GAP), TOP + rows * cell + MARGIN, parts);
}
