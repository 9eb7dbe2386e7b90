import { Resvg } from '@resvg/resvg-js';
import { expect, test } from 'vitest';
import { findOffence, listWords, prefixNormalForm } from '../src/engine/index.js';
import { take } from '../src/engine/listing.js';
import { binomial } from '../src/engine/numbers.js';
import { mostGrayWords } from '../src/pictures/gray.js';
import { RENDER_OPTIONS, toSvg } from '../src/pictures/render.js';
import { textWidth } from '../src/pictures/svg.js';
import { treeFits } from '../src/pictures/tree.js';
import { swapTree } from '../src/tasks/teaching.js';
import { fibonacciWord, upTo } from './support/definition.js';

const sizes = upTo(64).flatMap((n) => upTo(n, 0).map((d) => [n, d]));
const WORDS = [
  ...['0', '1', '01', '10011', '0'.repeat(1e6), '1'.repeat(1e6), `${'1'.repeat(400_000)}0${'1'.repeat(400_001)}`],
  ...[36, 37, 140, 141, 601, 12_345].flatMap((n) => [
    fibonacciWord(n),
    `${fibonacciWord(n - 2)}11`,
    `${'0'.repeat(n - 1)}1`,
  ]),
];
const QUERIES = [
  undefined,
  { ones: 0, zeros: 0, found: true },
  { ones: 1e6, zeros: 1e6, found: false },
  { ones: 0, zeros: 1e6, found: false },
];

const DRAWINGS = {
  test: () => WORDS.map((word) => ({ word, offence: findOffence(word) })),
  paths: () =>
    WORDS.flatMap((word) => {
      const forms = [prefixNormalForm(word), prefixNormalForm(word, 0)];
      return QUERIES.map((query) => ({ word, forms, query }));
    }),
  gray: () =>
    [...sizes, ...upTo(12).map((n) => [n])].flatMap(([n, d]) => {
      const words = take(listWords(n, { d }), mostGrayWords(n) + 1);
      return words.length <= mostGrayWords(n) ? { title: `Gray code, n = ${n}, d = ${d ?? n}`, words } : [];
    }),
  tree: () =>
    sizes
      .filter(([n, d]) => treeFits(n, d))
      .map(([n, d]) => ({ title: `Prefix normal words, n = ${n}, d = ${d}`, ...swapTree(n, d, 'all') })),
  counts: () => upTo(64).map((n) => ({ counts: upTo(n, 0).map((d) => binomial(n, d) / BigInt(n) + 1n) })),
};

function textBoxes(svg) {
  return [...svg.matchAll(/<text ([^>]*)>([^<]*)</g)].map(([, attributes, content]) => {
    const [x, y, size] = ['x', 'y', 'font-size'].map((name) => Number(attributes.match(`${name}="([^"]*)"`)[1]));
    const width = textWidth([...content].length, size);
    const left = x - width * (attributes.includes('"middle"') ? 0.5 : Number(attributes.includes('"end"')));
    return { content, size, left, right: left + width, top: y - 0.76 * size, bottom: y + 0.2 * size };
  });
}

test.each(Object.keys(DRAWINGS))('in %s pictures of every size, no text is clipped, overlapped or small', (kind) => {
  const drawings = DRAWINGS[kind]();
  expect(drawings.length).toBeGreaterThan(20);
  for (const drawing of drawings) {
    const svg = toSvg({ kind, ...drawing });
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
    const [, width, height] = svg.match(/width="(\d+)" height="(\d+)"/).map(Number);
    const boxes = textBoxes(svg);
    const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    const clipped = (box) => box.left < 8 || box.top < 8 || box.right > width - 8 || box.bottom > height - 8;
    expect(
      boxes.filter((box) => clipped(box) || box.size < width / 50 || boxes.some((other) => overlap(box, other))),
    ).toEqual([]);
  }
});

test("text is drawn with the package's own font, as wide as the layout assumes", () => {
  expect(RENDER_OPTIONS.font.loadSystemFonts).toBe(false);
  const svg = (weight) =>
    `<svg xmlns="http://www.w3.org/2000/svg" width="900" height="90"><text y="50" font-size="26" font-weight="${weight}">0123456789–−,0000000</text></svg>`;
  const [regular, bold] = [400, 700].map((weight) => new Resvg(svg(weight), RENDER_OPTIONS));
  expect(Math.abs(regular.getBBox().width - textWidth(20))).toBeLessThan(5);
  expect(regular.render().pixels.equals(bold.render().pixels)).toBe(false);
});
