import { Resvg } from '@resvg/resvg-js';
import { withOutlines } from '../src/pictures/glyphs.js';
import { COLOURS, card, gridLine, line, MARGIN, note, type Point, text, title, WIDTH } from '../src/pictures/svg.js';

export interface Curve {
  label: string;
  /** One for each length. */
  values: number[];
  colour: string;
  dashes?: string;
}

export interface Panel {
  heading: string;
  curves: Curve[];
}

const [LEFT, RIGHT] = [130, 620];
const PANEL_HEIGHT = 440;
const LABEL_HEIGHT = 28;

function drawPanel(lengths: number[], { heading, curves }: Panel, top: number): string[] {
  const logs = curves.flatMap(({ values }) => values.map(Math.log10));
  const [low, high] = [Math.floor(Math.min(...logs)), Math.ceil(Math.max(...logs))];
  const bottom = top + PANEL_HEIGHT - 80;
  const xOf = (i: number): number => LEFT + ((RIGHT - LEFT) * i) / (lengths.length - 1);
  const yOf = (value: number): number => bottom - ((bottom - top - 44) * (Math.log10(value) - low)) / (high - low);
  const small = { size: 20, colour: COLOURS.muted };

  const parts = [text(MARGIN, top, heading, { bold: true })];
  for (let power = low; power <= high; power++) {
    const y = yOf(10 ** power);
    parts.push(
      gridLine([LEFT, y], [RIGHT, y]),
      text(LEFT - 12, y, (10 ** power).toLocaleString('en'), { ...small, anchor: 'end' }),
    );
  }
  parts.push(...lengths.map((n, i) => text(xOf(i), bottom + 24, String(n), { ...small, anchor: 'middle' })));
  parts.push(text(RIGHT + 44, bottom + 24, 'length n', small));

  let labelY = -Infinity;
  const endOf = ({ values }: Curve): number => yOf(values[values.length - 1]);
  for (const curve of curves.toSorted((a, b) => endOf(a) - endOf(b))) {
    const { label, values, colour, dashes } = curve;
    const points = values.map((value, i): Point => [xOf(i), yOf(value)]);
    labelY = Math.max(labelY + LABEL_HEIGHT, endOf(curve));
    parts.push(line(points, colour, 4, dashes), text(RIGHT + 14, labelY, label, { size: 22, colour }));
  }
  return parts;
}

/** Panels one above another, with logarithmic axes. The lengths must double. */
export function plot(lengths: number[], panels: Panel[]): Uint8Array {
  const svg = card(WIDTH, 130 + PANEL_HEIGHT * panels.length, [
    title('The cost of one more word'),
    note(88, 'From uniformly drawn words. Logarithmic axes.'),
    ...panels.flatMap((panel, i) => drawPanel(lengths, panel, 150 + i * PANEL_HEIGHT)),
  ]);
  return new Resvg(withOutlines(svg), { font: { loadSystemFonts: false } }).render().asPng();
}
