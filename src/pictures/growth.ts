import {
  COLOURS,
  card,
  element,
  gridLine,
  line,
  MARGIN,
  note,
  type Point,
  text,
  textWidth,
  ticks,
  title,
  WIDTH,
} from './svg.js';

/** A term of a sequence that is not 0. */
export interface GrowthPoint {
  n: number;
  size: number;
  isEstimate: boolean;
}

const LEFT = MARGIN + 14 + textWidth(5);
const RIGHT = WIDTH - MARGIN - 24;
const HEIGHT = 230;
const TOPS = { sizes: 134, factors: 460 };

/** One curve over the lengths. Its axis has marks at whole values, which `label` words. */
function panel(
  points: GrowthPoint[],
  values: number[],
  xOf: (n: number) => number,
  top: number,
  label: (value: number) => string,
): string[] {
  const low = Math.floor(Math.min(...values));
  const high = Math.max(low + 1, Math.ceil(Math.max(...values)));
  const yOf = (value: number): number => top + (HEIGHT * (high - value)) / (high - low);
  const places = points.map(({ n }, i): Point => [xOf(n), yOf(values[i])]);
  const radius = points.length > 64 ? 3 : 6;
  return [
    ...ticks(low, high, 5).flatMap((level) => [
      gridLine([LEFT, yOf(level)], [RIGHT, yOf(level)]),
      text(LEFT - 14, yOf(level), label(level), { anchor: 'end', colour: COLOURS.muted }),
    ]),
    line(places, COLOURS.line),
    ...places.map(([cx, cy], i) => {
      const look = points[i].isEstimate ? { fill: COLOURS.card, stroke: COLOURS.orange } : { fill: COLOURS.blue };
      return element('circle', { cx, cy, r: radius, 'stroke-width': 2, ...look });
    }),
  ];
}

/** The counts on a logarithmic scale, and under them the factor for each further symbol. Needs two points or more. */
export function drawGrowth(points: GrowthPoint[]): string {
  const [first, last] = [points[0].n, points[points.length - 1].n];
  const xOf = (n: number): number => LEFT + ((RIGHT - LEFT) * (n - first)) / (last - first);
  const later = points.slice(1).map((point, i) => ({ ...point, isEstimate: point.isEstimate || points[i].isEstimate }));
  const tenths = later.map(({ n, size }, i) => 10 * (size / points[i].size) ** (1 / (n - points[i].n)));
  const bottom = TOPS.factors + HEIGHT;
  const muted = { anchor: 'middle', colour: COLOURS.muted } as const;
  return card(WIDTH, bottom + 104, [
    title('How the count grows'),
    note(92, points.some(({ isEstimate }) => isEstimate) ? 'words; a ring is an estimate' : 'words'),
    ...panel(
      points,
      points.map(({ size }) => Math.log10(size)),
      xOf,
      TOPS.sizes,
      (power) => `10^${power}`,
    ),
    note(TOPS.factors - 42, 'factor for one more symbol'),
    ...panel(later, tenths, xOf, TOPS.factors, (value) => (value / 10).toFixed(1)),
    ...ticks(first, last, 10).map((n) => text(xOf(n), bottom + 32, String(n), muted)),
    text((LEFT + RIGHT) / 2, bottom + 70, 'n, the length', muted),
  ]);
}
