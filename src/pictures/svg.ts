// Every picture is dark ink on an opaque card, so it looks the same on both of Discord's themes. Blue and orange stay
// apart for colour-blind readers, and each also has a shape or label of its own.
export const COLOURS = {
  card: '#ffffff',
  ink: '#1b1f27',
  muted: '#565d6b',
  line: '#aab1bd',
  faint: '#eef0f4',
  blue: '#0060a8',
  paleBlue: '#d5e8f7',
  orange: '#b54a00',
  paleOrange: '#ffd9a8',
};

/** A phone shows about 360 pixels across, so text of 26 on a picture of 900 is about 10 pixels high. */
export const WIDTH = 900;
export const MARGIN = 30;
export const TEXT_SIZE = 26;
export const TITLE_SIZE = 32;
export const FONT_FAMILY = 'DejaVu Sans Mono';

type Attributes = Record<string, string | number | undefined>;

export interface TextStyle {
  size?: number;
  colour?: string;
  bold?: boolean;
  anchor?: 'start' | 'middle' | 'end';
}

/** The font is monospaced, so a width needs no measuring. */
export function textWidth(characters: number, size = TEXT_SIZE): number {
  return characters * size * 0.6021;
}

const round = (value: number): number => Math.round(value * 100) / 100;

export function element(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}="${typeof value === 'number' ? round(value) : value}"`,
  );
  return `<${name} ${written.join(' ')}>${content}</${name}>`;
}

/** `y` is the middle of a digit's height. */
export function text(x: number, y: number, content: string, style: TextStyle = {}): string {
  const { size = TEXT_SIZE, colour = COLOURS.ink, bold, anchor } = style;
  return element(
    'text',
    { x, y: y + 0.365 * size, 'font-size': size, fill: colour, 'font-weight': bold ? 700 : 400, 'text-anchor': anchor },
    content.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`),
  );
}

export function title(content: string): string {
  return text(MARGIN, 44, content, { size: TITLE_SIZE, bold: true });
}

export function note(y: number, content: string): string {
  return text(MARGIN, y, content, { colour: COLOURS.muted });
}

export function rect(x: number, y: number, width: number, height: number, fill: string, more: Attributes = {}): string {
  return element('rect', { x, y, width, height, fill, ...more });
}

export type Point = [x: number, y: number];

export function pointList(points: Point[]): string {
  return points.map((point) => point.map(round).join(',')).join(' ');
}

export function line(points: Point[], stroke: string, width = 2, dashes?: string): string {
  return element('polyline', {
    points: pointList(points),
    fill: 'none',
    stroke,
    'stroke-width': width,
    'stroke-dasharray': dashes,
    'stroke-linejoin': 'round',
  });
}

export function gridLine(from: Point, to: Point): string {
  return line([from, to], COLOURS.line, 1);
}

export function card(width: number, height: number, parts: string[]): string {
  const size = { width: Math.ceil(width), height: Math.ceil(height) };
  const background = rect(1, 1, size.width - 2, size.height - 2, COLOURS.card, {
    rx: 16,
    stroke: COLOURS.line,
    'stroke-width': 2,
  });
  return element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', ...size, 'font-family': FONT_FAMILY },
    background + parts.join(''),
  );
}

/** Round whole numbers from `low` to `high`, at most about `most` of them. */
export function ticks(low: number, high: number, most: number): number[] {
  const rough = Math.max(1, (high - low) / most);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const values: number[] = [];
  for (let value = Math.ceil(low / step) * step; value <= high; value += step) values.push(value + 0);
  return values;
}
