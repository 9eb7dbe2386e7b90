import { pick } from '../../engine/numbers.js';
import { isExtensionCritical, wordsByExtension } from '../../engine/words/extension.js';
import { code, counted } from '../../text/format.js';
import { labelled, multipleChoice } from '../multiple-choice.js';
import { drawUntil } from '../random-choice.js';

const COUNTED_LENGTHS = { easy: [6, 7, 8], medium: [8, 9, 10], hard: [10, 11] };

export const nextCount = multipleChoice('next-count', 'Count the words one symbol longer', (level, random) => {
  const n = pick(COUNTED_LENGTHS[level], random);
  const words = [...wordsByExtension(n)];
  const { prefix, all, critical } = drawUntil(
    () => {
      const prefix = pick(words, random).slice(0, pick([2, 3, 4, 5], random));
      const starting = words.filter((word) => word.startsWith(prefix));
      return { prefix, all: starting.length, critical: starting.filter(isExtensionCritical).length };
    },
    // Otherwise two of the choices would be equal.
    ({ all, critical }) => critical > 0 && critical < all && 2 * critical !== all && 3 * critical !== all,
  );
  const answer = 2 * all - critical;
  const reasons = new Map([
    [answer, `All ${all} can take a 0, and ${all} − ${critical} can take a 1. That makes ${all} + ${all - critical}.`],
    [2 * all, 'That gives every word a 1, but an extension-critical word cannot take one.'],
    [all - critical, 'Those are only the longer words that end in 1. Every word can also take a 0.'],
    [2 * (all - critical), 'That drops the extension-critical words, but they can still take a 0.'],
    [all + critical, 'That gives a 1 to the extension-critical words. It is the others that can take one.'],
  ]);
  // Leaving out the smallest or the largest moves the right answer's place.
  const values = [...reasons.keys()].sort((a, b) => a - b);
  const shown = random() < 0.5 ? values.slice(1) : values.slice(0, -1);
  const text = `Take the prefix normal words of length ${n} that start with ${code(prefix)}. There are ${all}, of which ${counted(critical, 'is', 'are')} extension-critical. How many of length ${n + 1} start so?`;
  return labelled({ given: `length ${n}, prefix ${prefix}`, text }, shown, answer, (count) => reasons.get(count) ?? '');
});
