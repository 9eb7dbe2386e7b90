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

const TOP = 132;
const BOTTOM = 532;
const MOST_STEPS = 600;

/** Up for a 1 and down for a 0; of a long word, evenly spaced points only. */
function latticePath(word: string): Point[] {
  const stride = Math.ceil(word.length / MOST_STEPS);
  const points: Point[] = [[0, 0]];
  for (let length = 1, height = 0; length <= word.length; length++) {
    height += word[length - 1] === '1' ? 1 : -1;
    if (length % stride === 0 || length === word.length) points.push([length, height]);
  }
  return points;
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
  const paths = [...forms, word].map(latticePath);
  const asked: Point[] = query ? [[query.ones + query.zeros, query.ones - query.zeros]] : [];
  const all = [...paths.flat(), ...asked];
  const longest = Math.max(...all.map(([length]) => length));
  const [low, high] = [Math.min(...all.map(([, height]) => height)), Math.max(...all.map(([, height]) => height))];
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
    note(88, 'Each 1 is a step up, each 0 a step down.'),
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
  parts.push(text((left + right) / 2, BOTTOM + 72, 'length', { anchor: 'middle', colour: COLOURS.muted }));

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
  parts.push(note(y, 'Shaded: where the substrings of the word end.'));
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
  if (word.length > MOST_STEPS) {
    y += 44;
    parts.push(note(y, `Scaled down: one point in ${figure(Math.ceil(word.length / MOST_STEPS))} is drawn.`));
  }
  return card(WIDTH, y + 40, parts);
}
