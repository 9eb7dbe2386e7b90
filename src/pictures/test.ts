import { range } from '../engine/numbers.js';
import type { Offence } from '../engine/words/forms.js';
import { prefixOnes } from '../engine/words/prefix.js';
import { capitalised, counted, figure } from '../text/format.js';
import { positionsText } from '../text/offences.js';
import { cells, labelledWord, type Mark, MOST_CELLS, MOST_DIGITS, MOST_NUMBERED, ROOM, valueRow } from './cells.js';
import { COLOURS, card, element, MARGIN, note, rect, text, title, WIDTH } from './svg.js';

const MOST_BARS = 40;
const CHART = { top: 290, bottom: 500 };

/** For some widths: the 1s in the prefix, and the most in a substring that starts later. */
function comparison(word: string, widths: number[]): { prefix: number[]; later: number[] } {
  const ones = prefixOnes(word);
  const later = widths.map((width) => {
    let most = 0;
    for (let end = width + 1; end <= word.length; end++) most = Math.max(most, ones[end] - ones[end - width]);
    return most;
  });
  return { prefix: widths.map((width) => ones[width]), later };
}

function comparisonTable(word: string): { parts: string[]; bottom: number } {
  const widths = range(1, word.length);
  const { prefix, later } = comparison(word, widths);
  const rows = [
    { label: 'length', values: widths, colour: COLOURS.muted },
    { label: '1s in the prefix of that length', values: prefix, colour: COLOURS.blue },
    { label: 'most 1s in a later substring: never more', values: [...later.slice(0, -1), '–'], colour: COLOURS.orange },
  ];
  const parts = rows.flatMap(({ label, values, colour }, i) => [
    text(MARGIN, 186 + 88 * i, label, { colour, bold: true }),
    valueRow(values, word.length, 226 + 88 * i, colour),
  ]);
  return { parts, bottom: 402 };
}

function comparisonChart(word: string): { parts: string[]; bottom: number } {
  const count = Math.min(word.length - 1, MOST_BARS);
  const widths = range(1, count).map((i) => Math.round((i * (word.length - 1)) / count));
  const { prefix, later } = comparison(word, widths);
  const slot = ROOM / count;
  const yOf = (ones: number): number =>
    CHART.bottom - ((CHART.bottom - CHART.top) * ones) / Math.max(1, prefix[count - 1]);
  const bars = widths.flatMap((_, i) => [
    rect(MARGIN + slot * (i + 0.1), yOf(prefix[i]), slot * 0.8, CHART.bottom - yOf(prefix[i]), COLOURS.paleBlue, {
      stroke: COLOURS.blue,
    }),
    element('circle', { cx: MARGIN + slot * (i + 0.5), cy: yOf(later[i]), r: 6, fill: COLOURS.orange }),
  ]);
  const axisY = CHART.bottom + 30;
  const parts = [
    text(MARGIN, 186, 'Bars: 1s in the prefix of each length.', { colour: COLOURS.blue, bold: true }),
    text(MARGIN, 222, 'Dots: most 1s in a later substring.', { colour: COLOURS.orange, bold: true }),
    note(258, `No dot is above its bar. Tallest: ${figure(prefix[count - 1])}.`),
    ...bars,
    note(axisY, figure(widths[0])),
    text(WIDTH / 2, axisY, 'length', { colour: COLOURS.muted, anchor: 'middle' }),
    text(WIDTH - MARGIN, axisY, figure(widths[count - 1]), { colour: COLOURS.muted, anchor: 'end' }),
  ];
  return { parts, bottom: axisY };
}

function scaleNote(length: number): string | undefined {
  if (length > MOST_CELLS) return 'Scaled down: the darker, the more 1s.';
  return length > MOST_DIGITS ? 'Filled cells are 1s, empty cells 0s.' : undefined;
}

export function drawTest(word: string, offence: Offence | undefined): string {
  const parts: string[] = [];
  let y: number;
  if (offence) {
    const { start, length, ones } = offence;
    const prefix = { start: 0, length, label: 'prefix' };
    const alone = (from: number, top: number, tone: Mark['tone']): string =>
      cells(word.slice(from, from + length), top, { marks: [{ start: 0, end: length, tone }] });
    const positions = capitalised(positionsText(start, length));
    parts.push(
      title('Not prefix normal'),
      ...labelledWord(word, 162, [prefix], [{ start: start - 1, length, label: 'substring' }]),
      text(MARGIN, 308, `Prefix of length ${figure(length)}: ${counted(ones - 1, 'one')}`, {
        colour: COLOURS.blue,
        bold: true,
      }),
      alone(0, 334, 'blue'),
      alone(start - 1, 402, 'orange'),
      text(MARGIN, 486, `${positions}: ${counted(ones, 'one')}`, { colour: COLOURS.orange, bold: true }),
    );
    y = 486;
  } else {
    const compared = word.length <= MOST_NUMBERED ? comparisonTable(word) : comparisonChart(word);
    parts.push(title('Prefix normal'), cells(word, 88), ...compared.parts);
    y = compared.bottom;
  }
  const scale = scaleNote(word.length);
  return scale ? card(WIDTH, y + 84, [...parts, note(y + 46, scale)]) : card(WIDTH, y + 40, parts);
}
