import { type GeneratorEvent, traceGenerator } from '../../engine/listing/cursor-trace.js';
import { packedWord } from '../../engine/words/word.js';
import type { Span } from '../../pictures/cells.js';
import type { TreeNode } from '../../pictures/drawing.js';
import { treeFits } from '../../pictures/tree.js';
import type { Field } from '../../text/fields.js';
import { checked, integerField } from '../../text/fields.js';
import { code, counted } from '../../text/format.js';
import { type Step, WalkThrough } from './walk-through.js';

type Swap = Extract<GeneratorEvent, { kind: 'swap' }>;
type Size = { n: number; d: number };

const LONGEST = 10;

const sizeField: Field<Size> = {
  write: ({ n, d }) => `${n},${d}`,
  read(text) {
    const [length, weight] = checked(text.split(','), text.split(',').length === 2);
    const n = integerField(1, LONGEST).read(length);
    return { n, d: integerField(0, n).read(weight) };
  },
};

/** The three parts of `1^s 0^t γ`, without those that are empty. */
function partsOf(word: string): Span[] {
  const [, { length: s }, { length: t }] = /^(1*)(0*)/.exec(word) ?? [];
  return [
    { start: 0, length: s, label: `s=${s}` },
    { start: s, length: t, label: `t=${t}` },
    { start: s + t, length: word.length - s - t, label: 'γ' },
  ].filter(({ length }) => length > 0);
}

/** The tree as it stands once the first `count` events have happened. */
function treeAfter(root: string, events: GeneratorEvent[], count: number): TreeNode {
  const past = events.slice(0, count);
  const output = past.flatMap((event) => (event.kind === 'output' ? event.word : []));
  const last = past.at(-1);
  const current = last?.kind === 'swap' ? last.swapped : (last?.word ?? root);
  const grow = (word: string, state: TreeNode['state']): TreeNode => ({
    word,
    state,
    visit: output.includes(word) ? output.indexOf(word) + 1 : undefined,
    isCurrent: word === current,
    children: events.flatMap((event, i) =>
      event.kind === 'swap' && event.word === word
        ? grow(event.swapped, i >= count ? 'unseen' : event.descends ? 'entered' : 'rejected')
        : [],
    ),
  });
  return grow(root, 'entered');
}

function swapStep({ word, s, t, j, swapped, f, ones, descends }: Swap): Step {
  const width = s + j - 1;
  const rest = word.slice(s + t);
  const verdict = (count: number): string => (count < s ? `below s = ${s} ✓` : `not below s = ${s} ✕`);
  const outcome = descends
    ? `Neither reaches ${s}, so it is prefix normal, and the generator goes on from there.`
    : `${f >= s && ones >= s ? 'Both beat' : `The ${f >= s ? 'first' : 'second'} beats`} that prefix, so it is not prefix normal, and the generator turns back, since moving the 1 further would not help.`;
  return {
    text:
      `In ${code(word)} (s = ${s}, t = ${t}, ${rest ? `γ = ${code(rest)}` : 'no γ'}), move the last leading 1 from position ${s} to ${s + j}: ${code(swapped)}, whose prefix of length ${width} is down to ${counted(s - 1, 'one')}. ` +
      `Only two substrings of that length could beat it: the richest in γ has f = ${f}, and the one that starts at the moved 1 has ${ones}. ${outcome}`,
    drawing: {
      title: `${word} → ${swapped}: ${descends ? 'go deeper' : 'turn back'}`,
      origin: { word, above: partsOf(word) },
      word: swapped,
      above: [{ start: 0, length: width, label: `prefix: ${counted(s - 1, 'one')}` }],
      below: [
        {
          start: width,
          length: Math.min(width, word.length - width),
          label: `from the moved 1: ${counted(ones, 'one')}`,
        },
      ],
      remarks: [`Richest in γ: f = ${f}, ${verdict(f)}`, `From the moved 1: ${ones}, ${verdict(ones)}`],
    },
  };
}

function outputStep(
  word: string,
  number: number,
  before: GeneratorEvent | undefined,
  parent: string | undefined,
): Step {
  const why =
    before?.kind === 'swap' && !before.descends
      ? `With that swap refused, ${code(word)} has no more children.`
      : before?.kind === 'output'
        ? `The last leading 1 of ${code(word)} has been on every 0 that follows it, so it has no more children.`
        : `${code(word)} has no leading 1 with a 0 after it, so it has no children.`;
  const next = parent
    ? `The generator goes back to ${code(parent)}.`
    : `It is the root, so the listing ends, with ${counted(number, 'word')}.`;
  return {
    text: `${why} A word is output after its children, so this one comes now, as number ${number}. ${next}`,
    drawing: { title: `Output word ${number}: ${word}`, word, above: partsOf(word), below: [] },
  };
}

export function treeSteps({ n, d }: Size): Step[] {
  const root = packedWord(n, d);
  const events = traceGenerator(n, d);
  const outputs = events.filter(({ kind }) => kind === 'output');
  const parentOf = (word: string): string | undefined =>
    events.find((event) => event.kind === 'swap' && event.swapped === word)?.word;
  const opening: Step = {
    text:
      'Read a word as 1^s 0^t γ: s leading 1s, then t 0s, then the rest, called γ. ' +
      `The generator starts at ${code(root)}, and makes a word's children by moving its last leading 1 onto each of those 0s in turn. ` +
      'A child is prefix normal unless one of two substrings holds s ones, so it checks only those two.',
    drawing: {
      title: `Start at the root: ${root}`,
      word: root,
      above: partsOf(root),
      below: [],
      remarks: ['The tree grows to the right as we go.'],
    },
  };
  const steps = events.map((event, i) =>
    event.kind === 'swap'
      ? swapStep(event)
      : outputStep(event.word, outputs.indexOf(event) + 1, events[i - 1], parentOf(event.word)),
  );
  return [opening, ...steps].map(({ text, drawing }, count) => ({
    text,
    // Only the step that is shown needs its tree.
    get drawing() {
      return { ...drawing, tree: treeAfter(root, events, count) };
    },
  }));
}

export const treeWalkThrough = new WalkThrough('tree', {
  subject: sizeField,
  heading: ({ n, d }) => `The generator at n = ${n}, d = ${d}`,
  refusal: ({ n, d }) =>
    n > LONGEST || !treeFits(n, d)
      ? `Steps stay readable only for a tree that can be drawn, up to n = ${LONGEST}. ${code('/pnw tree n:7 d:4 steps:True')} fits.`
      : undefined,
  steps: treeSteps,
});
