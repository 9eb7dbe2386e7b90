import { textWidth } from '../../src/pictures/svg.js';

function textBoxes(svg) {
  return [...svg.matchAll(/<text ([^>]*)>([^<]*)</g)].map(([, attributes, content]) => {
    const [x, y, size] = ['x', 'y', 'font-size'].map((name) => Number(attributes.match(`${name}="([^"]*)"`)[1]));
    const width = textWidth([...content].length, size);
    const left = x - width * (attributes.includes('"middle"') ? 0.5 : Number(attributes.includes('"end"')));
    return { content, size, left, right: left + width, top: y - 0.76 * size, bottom: y + 0.2 * size };
  });
}

/** Values that are no numbers, and texts that are clipped, overlap another, or are too small for a phone. */
export function layoutFaults(svg) {
  const [, width, height] = svg.match(/width="(\d+)" height="(\d+)"/).map(Number);
  const boxes = textBoxes(svg);
  const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const clipped = (box) => box.left < 8 || box.top < 8 || box.right > width - 8 || box.bottom > height - 8;
  return [
    ...(svg.match(/NaN|Infinity|undefined/g) ?? []),
    ...boxes.filter((box) => clipped(box) || box.size < width / 50 || boxes.some((other) => overlap(box, other))),
  ];
}
