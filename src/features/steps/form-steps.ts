import { range } from '../../engine/numbers.js';
import { prefixOnes } from '../../engine/words/prefix.js';
import { plainSpans } from '../../engine/words/spans.js';
import { weightOf, wordWithOnesAt } from '../../engine/words/word.js';
import { code, counted } from '../../text/format.js';
import { positionsText } from '../../text/offences.js';
import { ON_A_WORD, type Step, WalkThrough } from './walk-through.js';

/** The narrowest window with a given number of 1s. The engine finds these; every other best window is one made wider. */
interface Tightest {
  start: number;
  width: number;
}

function rowsOf(form: string, marked?: number): Step['drawing']['rows'] {
  return [
    { label: 'width', values: range(1, form.length) },
    { label: 'most 1s in a window', values: prefixOnes(form).slice(1) },
    { label: 'the form: 1 where that count rises', values: [...form], marked },
  ];
}

function widthStep(word: string, form: string, tightest: Tightest[], width: number): Step {
  const soFar = form.slice(0, width);
  const ones = weightOf(soFar);
  const start = Math.min(tightest[ones - 1]?.start ?? 0, word.length - width);
  const next = tightest[ones];
  const whyNoMore = next ? `it takes width ${next.width} to hold ${ones + 1}` : 'the word has no more';
  const before = width === 1 ? 'an empty window' : `at width ${width - 1}`;
  return {
    text:
      `At width ${width} a best window is ${code(word.slice(start, start + width))} at ${positionsText(start + 1, width)}, with ${counted(ones, 'one')}. ` +
      (soFar.endsWith('1')
        ? `That is one more than ${before}, so the form gets a 1: ${code(soFar)}.`
        : `That is no more than ${before}, since ${whyNoMore}, so the form gets a 0: ${code(soFar)}.`),
    drawing: {
      title: `Width ${width}: the form gets a ${soFar.at(-1)}`,
      word,
      above: [],
      below: [{ start, length: width, label: `best window: ${counted(ones, 'one')}` }],
      rows: rowsOf(soFar, width - 1),
    },
  };
}

export function formSteps(word: string): Step[] {
  const tightest: Tightest[] = [];
  const spans = plainSpans(word, 0, weightOf(word), (_, start, span) => tightest.push({ start, width: span + 1 }));
  const form = wordWithOnesAt(spans, word.length);
  return [
    {
      text: 'Slide a window along the word, and call it best where it shows the most 1s. Making it one wider gains at most one 1. The normal form records those gains, width by width: a 1 for a gain, and a 0 for none.',
      drawing: { title: 'Find the best window of each width', word, above: [], below: [], rows: rowsOf('') },
    },
    ...range(1, word.length).map((width) => widthStep(word, form, tightest, width)),
    {
      text:
        `The prefix normal form is ${code(form)}. Each of its prefixes has as many 1s as the word's best window of that width. ` +
        (form === word
          ? 'It is the word itself, so the word is prefix normal.'
          : 'It differs from the word, so the word is not prefix normal.'),
      drawing: {
        title: `The form is ${form}`,
        word,
        above: [{ start: 0, length: word.length, label: 'the word' }],
        below: [],
        rows: rowsOf(form),
      },
    },
  ];
}

export const formWalkThrough = new WalkThrough('pnf', {
  ...ON_A_WORD,
  heading: (word) => `The normal form of ${code(word)}`,
  steps: formSteps,
});
