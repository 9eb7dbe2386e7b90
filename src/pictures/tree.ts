import { binomial } from '../engine/numbers.js';
import type { TreeNode } from './drawing.js';
import { COLOURS, card, line, MARGIN, note, type Point, rect, text, textWidth, title, WIDTH } from './svg.js';

const TOP = 152;
const ROW = 42;
const BOX_HEIGHT = 36;
const PADDING = 5;
const BADGE = textWidth(2, 22) + 8;
const GAP = 26;
const INDENT = 48;
const WIDEST = 1100;
const MOST_ROWS = 35;
const LONGEST_INDENTED = 10;

const nodeWidth = (n: number): number => BADGE + textWidth(n) + 2 * PADDING;
const widthInColumns = (n: number, columns: number): number => 2 * MARGIN + columns * (nodeWidth(n) + GAP) - GAP;
const levelsOf = ({ children }: TreeNode): number => 1 + Math.max(0, ...children.map(levelsOf));

/**
 * A tree grows to the right, with a column for each 1 that moves and a row for each word that starts with 0. One that
 * is too deep for that gets a row for each word, indented under its parent.
 */
export function treeFits(n: number, d: number): boolean {
  return widthInColumns(n, d === n ? 1 : d + 1) <= WIDEST
    ? binomial(n - 1, d) <= MOST_ROWS
    : n <= LONGEST_INDENTED && binomial(n, d) <= MOST_ROWS;
}

function drawNode({ word, visit, state, isCurrent }: TreeNode, x: number, y: number): string {
  const top = y - BOX_HEIGHT / 2;
  const width = nodeWidth(word.length);
  const isMember = visit !== undefined || state === 'entered';
  const badge = (content: string, colour: string): string =>
    text(x + BADGE / 2, y, content, { size: 22, bold: true, colour, anchor: 'middle' });
  const edge = isMember ? { stroke: COLOURS.blue, 'stroke-width': 2 } : {};
  return [
    rect(x, top, width, BOX_HEIGHT, isMember ? COLOURS.paleBlue : COLOURS.faint, { rx: 6, ...edge }),
    visit !== undefined &&
      rect(x, top, BADGE, BOX_HEIGHT, COLOURS.blue, { rx: 6 }) + badge(String(visit), COLOURS.card),
    state === 'rejected' && badge('✕', COLOURS.orange),
    state === 'asked' && badge('?', COLOURS.ink),
    isCurrent &&
      rect(x - 2, top - 2, width + 4, BOX_HEIGHT + 4, 'none', { rx: 8, stroke: COLOURS.orange, 'stroke-width': 6 }),
    text(x + BADGE + PADDING, y, word, isMember ? { bold: true } : { colour: COLOURS.muted }),
  ]
    .filter(Boolean)
    .join('');
}

/** A node that is `unseen` takes its room but is not drawn, so that a tree can grow without moving. */
export function treeParts(root: TreeNode, top: number): { parts: string[]; width: number; bottom: number } {
  const box = nodeWidth(root.word.length);
  const inColumns = widthInColumns(root.word.length, levelsOf(root));
  const isIndented = inColumns > WIDEST;
  const [edges, nodes]: string[][] = [[], []];
  let rows = 0;
  const nextRow = (): number => top + ROW * (0.5 + rows++);

  /** Draws a subtree, and returns the height of its root. */
  const place = (node: TreeNode, x: number): number => {
    const ownRow = isIndented || node.children.length === 0 ? nextRow() : undefined;
    const childX = x + (isIndented ? INDENT : box + GAP);
    const childYs = node.children.map((child) => place(child, childX));
    const y = ownRow ?? (childYs[0] + childYs[childYs.length - 1]) / 2;
    const fork = isIndented ? x + BADGE / 2 : childX - GAP / 2;
    const stem: Point[] = isIndented
      ? [[fork, y]]
      : [
          [x + box, y],
          [fork, y],
        ];
    for (const [i, childY] of childYs.entries()) {
      if (node.children[i].state !== 'unseen')
        edges.push(line([...stem, [fork, childY], [childX, childY]], COLOURS.muted));
    }
    if (node.state !== 'unseen') nodes.push(drawNode(node, x, y));
    return y;
  };
  place(root, MARGIN);
  return {
    parts: [...edges, ...nodes],
    width: isIndented ? WIDTH : Math.max(WIDTH, inColumns),
    bottom: top + rows * ROW,
  };
}

export function drawTree(heading: string, root: TreeNode): string {
  const { parts, width, bottom } = treeParts(root, TOP);
  return card(width, bottom + MARGIN, [
    title(heading),
    note(88, 'Bold: in the language, numbered as visited.'),
    note(122, 'Children stand to the right, the first on top.'),
    ...parts,
  ]);
}
