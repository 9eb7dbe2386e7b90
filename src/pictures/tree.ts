import { binomial } from '../engine/numbers.js';
import type { TreeNode } from './drawing.js';
import { COLOURS, card, line, MARGIN, note, rect, text, textWidth, title, WIDTH } from './svg.js';

const TOP = 152;
const ROW = 42;
const BOX_HEIGHT = 36;
const PADDING = 5;
const BADGE = textWidth(2, 22) + 8;
const GAP = 26;
const WIDEST = 1100;
const MOST_LEAVES = 35;

const boxWidth = (n: number): number => textWidth(n) + 2 * PADDING;

/** The tree grows to the right: a column for each 1 that moves, and a row for each word that starts with 0. */
function treeWidth(n: number, d: number): number {
  return 2 * MARGIN + (d === n ? 1 : d + 1) * (BADGE + boxWidth(n) + GAP) - GAP;
}

export function treeFits(n: number, d: number): boolean {
  return treeWidth(n, d) <= WIDEST && binomial(n - 1, d) <= MOST_LEAVES;
}

function drawNode({ word, visit }: TreeNode, x: number, y: number): string {
  const top = y - BOX_HEIGHT / 2;
  const width = BADGE + boxWidth(word.length);
  if (visit === undefined) {
    return (
      rect(x, top, width, BOX_HEIGHT, COLOURS.faint, { rx: 6 }) +
      text(x + BADGE + PADDING, y, word, { colour: COLOURS.muted })
    );
  }
  return (
    rect(x, top, width, BOX_HEIGHT, COLOURS.paleBlue, { rx: 6, stroke: COLOURS.blue, 'stroke-width': 2 }) +
    rect(x, top, BADGE, BOX_HEIGHT, COLOURS.blue, { rx: 6 }) +
    text(x + BADGE / 2, y, String(visit), { size: 22, bold: true, colour: COLOURS.card, anchor: 'middle' }) +
    text(x + BADGE + PADDING, y, word, { bold: true })
  );
}

export function drawTree(heading: string, root: TreeNode): string {
  const nodeWidth = BADGE + boxWidth(root.word.length);
  const parts = [
    title(heading),
    note(88, 'Bold: in the language, numbered as visited.'),
    note(122, 'Children stand to the right, the first on top.'),
  ];
  let rows = 0;
  let widest = WIDTH;

  /** Draws a subtree, and returns the height of its root. */
  const place = (node: TreeNode, x: number): number => {
    const childX = x + nodeWidth + GAP;
    const childYs = node.children.map((child) => place(child, childX));
    const y = childYs.length > 0 ? (childYs[0] + childYs[childYs.length - 1]) / 2 : TOP + ROW * (0.5 + rows++);
    const fork = childX - GAP / 2;
    for (const childY of childYs)
      parts.push(
        line(
          [
            [x + nodeWidth, y],
            [fork, y],
            [fork, childY],
            [childX, childY],
          ],
          COLOURS.muted,
        ),
      );
    parts.push(drawNode(node, x, y));
    widest = Math.max(widest, x + nodeWidth + MARGIN);
    return y;
  };
  place(root, MARGIN);
  return card(widest, TOP + rows * ROW + MARGIN, parts);
}
