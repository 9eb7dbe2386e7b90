import { prefixNormalForm } from '../engine/words/forms.js';
import { weightOf } from '../engine/words/word.js';
import { figure } from '../text/format.js';
import type { Drawing } from './drawing.js';
import {
  COLOURS,
  card,
  element,
  gridLine,
  line,
  MARGIN,
  note,
  type Point,
  pointList,
  text,
  textWidth,
  ticks,
  title,
  WIDTH,
} from './svg.js';

const TOP = 176;
const BOTTOM = 556;
const MOST_POINTS = 200;
/** A region that would be thinner than this share of the picture's height is drawn against the diagonal. */
const THINNEST = 0.15;

/** How far a path has climbed after `length` symbols with this many 1s. */
type Height = (ones: number, length: number) => number;

/** One point stands for a stretch of a long word: its highest, lowest or mean, as a sample could miss every peak. */
function pathOf(word: string, heightOf: Height, pick: 'high' | 'low' | 'mean'): Point[] {
  const stride = Math.ceil(word.length / MOST_POINTS);
  const points: Point[] = [[0, 0]];
  for (let start = 0, ones = 0; start < word.length; start += stride) {
    const end = Math.min(start + stride, word.length);
    let [high, low, total] = [-Infinity, Infinity, 0];
    for (let length = start + 1; length <= end; length++) {
      ones += word.charCodeAt(length - 1) & 1;
      const height = heightOf(ones, length);
      high = Math.max(high, height);
      low = Math.min(low, height);
      total += height;
    }
    points.push([(start + 1 + end) / 2, { high, low, mean: total / (end - start) }[pick]]);
  }
  return points;
}

function extremesOf(points: Point[]): [low: number, high: number] {
  const heights = points.map(([, height]) => height);
  return [Math.min(...heights), Math.max(...heights)];
}

interface View {
  heightOf: Height;
  paths: Point[][];
  explanation: string;
  axis: string;
}

/** The three paths of a long, even word would fall on one line. Taking that line off leaves what tells them apart. */
function viewOf(word: string, [forOnes, forZeros]: [string, string]): View {
  const pathsBy = (heightOf: Height): Point[][] => [
    pathOf(forOnes, heightOf, 'high'),
    pathOf(forZeros, heightOf, 'low'),
    pathOf(word, heightOf, 'mean'),
  ];
  const share = weightOf(word) / word.length;
  const fromDiagonal: Height = (ones, length) => ones - share * length;
  const levelled = pathsBy(fromDiagonal);
  const [low, high] = extremesOf(levelled.flat());
  const climb = Math.abs(share - 0.5) * word.length;
  if (high > low && high - low < THINNEST * climb) {
    const explanation = `Drawn against the diagonal: ${(100 * share).toFixed(1)}% are 1s.`;
    return { heightOf: fromDiagonal, paths: levelled, explanation, axis: '↑ 1s above or below that share' };
  }
  const heightOf: Height = (ones, length) => 2 * ones - length;
  const explanation = 'Each 1 is a step up, each 0 a step down.';
  return { heightOf, paths: pathsBy(heightOf), explanation, axis: '↑ 1s minus 0s' };
}

const STROKES = [
  { label: 'form for 1s', colour: COLOURS.blue, width: 8, dashes: undefined },
  { label: 'form for 0s', colour: COLOURS.orange, width: 8, dashes: '14 7' },
  { label: 'the word', colour: COLOURS.ink, width: 3, dashes: undefined },
];

function marker([x, y]: Point, found: boolean): string {
  const ring = element('circle', { cx: x, cy: y, r: 15, fill: COLOURS.card, stroke: COLOURS.ink, 'stroke-width': 3 });
  if (found) return ring + element('circle', { cx: x, cy: y, r: 9, fill: COLOURS.ink });
  return (
    ring +
    line(
      [
        [x - 7, y - 7],
        [x + 7, y + 7],
      ],
      COLOURS.ink,
      4,
    ) +
    line(
      [
        [x - 7, y + 7],
        [x + 7, y - 7],
      ],
      COLOURS.ink,
      4,
    )
  );
}

export function drawPaths({ word, forms, query }: Extract<Drawing, { kind: 'paths' }>): string {
  const { heightOf, paths, explanation, axis } = viewOf(
    word,
    forms ?? [prefixNormalForm(word), prefixNormalForm(word, 0)],
  );
  const asked: Point[] = query ? [[query.ones + query.zeros, heightOf(query.ones, query.ones + query.zeros)]] : [];
  const longest = Math.max(word.length, ...asked.map(([length]) => length));
  const [lowest, highest] = extremesOf([...paths.flat(), ...asked]);
  const [low, high] = [Math.floor(lowest), Math.ceil(highest)];
  const heights = ticks(low, high, 7).map((value) => ({
    value,
    label: (value < 0 ? '−' : '') + figure(Math.abs(value)),
  }));
  const left = MARGIN + 22 + textWidth(Math.max(...heights.map(({ label }) => label.length)));
  const right = WIDTH - MARGIN - Math.max(16, textWidth(figure(longest).length) / 2);
  const place = ([length, height]: Point): Point => [
    left + ((right - left) * length) / longest,
    BOTTOM - ((BOTTOM - TOP) * (height - low)) / (high - low),
  ];

  const parts = [
    title(query ? `Ones: ${figure(query.ones)}, zeros: ${figure(query.zeros)}` : 'The word between its two forms'),
    note(88, explanation),
    note(136, axis),
    element('polygon', {
      points: pointList([...paths[0], ...paths[1].toReversed()].map(place)),
      fill: COLOURS.paleBlue,
    }),
  ];
  for (const { value, label } of heights) {
    const [, y] = place([0, value]);
    parts.push(gridLine([left, y], [right, y]), text(left - 22, y, label, { anchor: 'end', colour: COLOURS.muted }));
  }
  for (const length of ticks(0, longest, Math.floor((right - left) / textWidth(figure(longest).length + 2)))) {
    const [x] = place([length, 0]);
    parts.push(
      gridLine([x, TOP], [x, BOTTOM]),
      text(x, BOTTOM + 36, figure(length), { anchor: 'middle', colour: COLOURS.muted }),
    );
  }
  parts.push(text((left + right) / 2, BOTTOM + 72, 'length →', { anchor: 'middle', colour: COLOURS.muted }));

  let y = BOTTOM + 118;
  const thinning = word.length > 80 ? 0.5 : 1;
  for (const [i, { label, colour, width, dashes }] of STROKES.entries()) {
    const x = MARGIN + i * 290;
    parts.push(
      line(paths[i].map(place), colour, width * thinning, dashes),
      line(
        [
          [x, y],
          [x + 56, y],
        ],
        colour,
        width,
        dashes,
      ),
      text(x + 68, y, label),
    );
  }
  y += 44;
  parts.push(note(y, 'Shaded: from the fewest to the most 1s that'), note(y + 34, 'a substring of each length has.'));
  y += 34;
  if (query) {
    y += 44;
    parts.push(
      marker(place(asked[0]), query.found),
      marker([MARGIN + 15, y], query.found),
      text(
        MARGIN + 44,
        y,
        query.found ? 'Inside: there is such a substring.' : 'Outside: there is no such substring.',
        { bold: true },
      ),
    );
  }
  if (word.length > MOST_POINTS) {
    y += 44;
    parts.push(note(y, `Scaled down: a point stands for ${figure(Math.ceil(word.length / MOST_POINTS))} symbols.`));
  }
  return card(WIDTH, y + 40, parts);
}
