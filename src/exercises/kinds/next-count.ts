import { pick } from '../../engine/numbers.js';
import { isExtensionCritical, wordsByExtension } from '../../engine/words/extension.js';
import { code, counted } from '../../text/format.js';
import { disguised } from '../disguise.js';
import { labelled, multipleChoice } from '../multiple-choice.js';
import { drawUntil } from '../random-choice.js';

const COUNTED_LENGTHS = { easy: [6, 7, 8], medium: [8, 9, 10], hard: [10, 11] };

/** The right count, and then the counts that slips give, each with its reason. */
function countsFor(all: number, critical: number): [count: number, why: string][] {
  const free = all - critical;
  return [
    [all + free, `All ${all} can take a 0, and ${all} − ${critical} can take a 1. That makes ${all} + ${free}.`],
    [free, 'Those are only the longer words that end in 1. Every word can also take a 0.'],
    [all, 'Those are only the longer words that end in 0. Some words can also take a 1.'],
    [2 * free, 'That drops the extension-critical words, but they can still take a 0.'],
    [all + critical, 'That gives a 1 to the extension-critical words. It is the others that can take one.'],
    [2 * all, 'That gives every word a 1, but an extension-critical word cannot take one.'],
    [2 * all + critical, 'That adds the extension-critical words. No word grows into more than two.'],
    [2 * all + free, `That counts the ${all} shorter words as well.`],
  ];
}

export const nextCount = multipleChoice('next-count', 'Count the words one symbol longer', (level, random) => {
  const n = pick(COUNTED_LENGTHS[level], random);
  const words = [...wordsByExtension(n)];
  const { prefix, all, critical } = drawUntil(
    () => {
      const prefix = pick(words, random).slice(0, pick([2, 3, 4, 5], random));
      const starting = words.filter((word) => word.startsWith(prefix));
      return { prefix, all: starting.length, critical: starting.filter(isExtensionCritical).length };
    },
    // Otherwise two slips would give one count.
    ({ all, critical }) => new Map(countsFor(all, critical)).size === countsFor(all, critical).length,
  );
  const reasons = new Map(countsFor(all, critical));
  const [answer, ...wrongs] = reasons.keys();
  const { others } = disguised(
    () => ({ rights: [answer], wrongs, count: 4 }),
    { of: (count: number) => [count, count % 2], between: [(a, b) => Math.abs(a - b)] },
    random,
  );
  const shown = [answer, ...others].sort((a, b) => a - b);
  const text = `Take the prefix normal words of length ${n} that start with ${code(prefix)}. There are ${all}, of which ${counted(critical, 'is', 'are')} extension-critical. How many of length ${n + 1} start so?`;
  return labelled({ given: `length ${n}, prefix ${prefix}`, text }, shown, answer, (count) => reasons.get(count) ?? '');
});
