import { type GeneratorEvent, traceGenerator } from '../../engine/listing/cursor-trace.js';
import { range } from '../../engine/numbers.js';
import { packedWord, weightOf } from '../../engine/words/word.js';
import type { Span } from '../../pictures/cells.js';
import type { TreeNode } from '../../pictures/drawing.js';
import { treeFits } from '../../pictures/tree.js';
import type { Field } from '../../text/fields.js';
import { checked, integerField } from '../../text/fields.js';
import { code, counted } from '../../text/format.js';
import { positionsText } from '../../text/offences.js';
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

/** The stretch within which a word's children differ from it, if it has any. */
function firstBlockOf(word: string): Span[] {
  const block = /^1+0+/.exec(word)?.[0];
  return block ? [{ start: 0, length: block.length, label: 'first block' }] : [];
}

/** The tree as it stands once the first `count` events have happened, with the child that is tried next. */
function treeAfter(root: string, events: GeneratorEvent[], count: number): TreeNode {
  const past = events.slice(0, count);
  const output = past.flatMap((event) => (event.kind === 'output' ? event.word : []));
  const last = past.at(-1);
  const current = last?.kind === 'swap' ? last.swapped : (last?.word ?? root);
  const stateAt = (i: number, { descends }: Swap): TreeNode['state'] => {
    if (i >= count) return i === count ? 'asked' : 'unseen';
    return descends ? 'entered' : 'rejected';
  };
  const grow = (word: string, state: TreeNode['state']): TreeNode => ({
    word,
    state,
    visit: output.includes(word) ? output.indexOf(word) + 1 : undefined,
    isCurrent: word === current,
    children: events.flatMap((event, i) =>
      event.kind === 'swap' && event.word === word ? grow(event.swapped, stateAt(i, event)) : [],
    ),
  });
  return grow(root, 'entered');
}

/**
 * Only one prefix of a child is weaker than in the word that was tried before it: the one that ends just before the
 * moved 1. By the paper's lemma, the child is prefix normal unless a window of that width beats it.
 */
function swapStep({ word, s, t, j, swapped, descends }: Swap): Step {
  const width = s + j - 1;
  const counts = range(1, word.length - width).map((start) => weightOf(swapped.slice(start, start + width)));
  const most = Math.max(...counts);
  // The last of the best windows overlaps the prefix least.
  const start = counts.lastIndexOf(most) + 1;
  const window = `${code(swapped.slice(start, start + width))} at ${positionsText(start + 1, width)}`;
  const prefix = `The prefix before that 1, ${code(swapped.slice(0, width))}, has ${counted(s - 1, 'one')}`;
  const skipped = j < t ? `, and skips ${counted(t - j, 'later child', 'later children')}` : '';
  return {
    text:
      `Child ${j} of ${code(word)} moves the 1 at position ${s} to ${s + j}: ${code(swapped)}. ` +
      (descends
        ? `${prefix}, and no window of width ${width} has more. So the child is prefix normal, and the generator descends.`
        : `${prefix}, but the window ${window} has ${most}. So the child is not prefix normal: the generator turns back${skipped}.`),
    drawing: {
      title: `${word} → ${swapped}: ${descends ? 'descend' : 'turn back'}`,
      origin: { word, above: [{ start: s - 1, length: 1, label: `moves to ${s + j}` }] },
      word: swapped,
      above: [{ start: 0, length: width, label: `prefix: ${counted(s - 1, 'one')}` }],
      below: [{ start, length: width, label: `${descends ? 'best later window' : 'window'}: ${counted(most, 'one')}` }],
    },
  };
}

function questionOn(next: GeneratorEvent | undefined): Step['question'] {
  if (next?.kind !== 'swap') return undefined;
  return {
    text: `Next it tries ${code(next.swapped)}, a child of ${code(next.word)}. Will it descend, or turn back?`,
    choices: ['Descend', 'Turn back'],
    right: next.descends ? 0 : 1,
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
      ? `Back at ${code(word)}, no child is left to try.`
      : before?.kind === 'output'
        ? `Every child of ${code(word)} has been listed.`
        : `${code(word)} has no leading 1 with a 0 after it, so it has no children.`;
  const next = parent
    ? `The generator goes back to ${code(parent)}.`
    : `It is the root, so the listing ends, with ${counted(number, 'word')}.`;
  return {
    text: `${why} A word is listed after its children, so its turn has come, as number ${number}. ${next}`,
    drawing: { title: `Listed as number ${number}: ${word}`, word, above: [], below: [] },
    isStop: true,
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
      `The generator starts at the root, ${code(root)}, and makes a word's children by moving its last leading 1 onto each 0 of the first block in turn. ` +
      'It descends into a child that is prefix normal, and turns back at the first that is not. ' +
      'One width decides which: that of the prefix before the moved 1.',
    drawing: {
      title: `Start at the root: ${root}`,
      word: root,
      above: firstBlockOf(root),
      below: [],
    },
  };
  const steps = events.map((event, i) =>
    event.kind === 'swap'
      ? swapStep(event)
      : outputStep(event.word, outputs.indexOf(event) + 1, events[i - 1], parentOf(event.word)),
  );
  return [opening, ...steps].map(({ drawing, ...step }, count) => {
    const next = events.at(count);
    const footer = next?.kind === 'swap' ? `Next, ${next.swapped}: descend or turn back?` : undefined;
    return {
      ...step,
      question: questionOn(next),
      // Only the step that is shown needs its tree.
      get drawing() {
        return { ...drawing, tree: treeAfter(root, events, count), footer };
      },
    };
  });
}

export const treeWalkThrough = new WalkThrough('tree', {
  subject: sizeField,
  heading: ({ n, d }) => `The generator at n = ${n}, d = ${d}`,
  refusal: ({ n, d }) =>
    n > LONGEST || !treeFits(n, d)
      ? `Steps stay readable only for a tree that can be drawn, up to n = ${LONGEST}. ${code('/pnw tree n:7 d:4 steps:True')} fits.`
      : undefined,
  skip: 'Next word',
  steps: treeSteps,
});
