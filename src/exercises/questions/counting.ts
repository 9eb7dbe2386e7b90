import { randomWord } from '../../engine/listing/random.js';
import { isExtensionCritical, wordsByExtension } from '../../engine/words/extension.js';
import { findOffence } from '../../engine/words/forms.js';
import { code, counted } from '../../text/format.js';
import { OFFENCES, offenceClause } from './membership.js';
import { type Answer, drawDistinct, drawUntil, labelled, lettered, pick, type QuestionKind } from './question.js';

const COUNTED_LENGTHS = { easy: [6, 7, 8], medium: [8, 9, 10], hard: [10, 11] };

export const whichIsCritical: QuestionKind = {
  skill: 'Tell which word is extension-critical',
  make(level, random) {
    const { n, widths } = OFFENCES[level];
    const draw = (): string => randomWord(n, n >> 1, random);
    const critical = drawUntil(draw, (word) => widths.includes(findOffence(`${word}1`)?.length ?? 0));
    // All end alike, so that the last symbol gives nothing away.
    const others = drawDistinct(2, () =>
      drawUntil(draw, (word) => !isExtensionCritical(word) && word.at(-1) === critical.at(-1)),
    );
    return lettered(
      {
        given: [critical, ...others].sort().join(', '),
        text: 'All three are prefix normal. Which is extension-critical?',
      },
      [critical, `Add a 1 to get ${code(`${critical}1`)}: there ${offenceClause(`${critical}1`)}.`],
      others.map((word): Answer => [word, `That one can take a 1: ${code(`${word}1`)} is still prefix normal.`]),
      random,
    );
  },
};

export const nextCount: QuestionKind = {
  skill: 'Count the words one symbol longer',
  make(level, random) {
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
      [
        answer,
        `All ${all} can take a 0, and ${all} − ${critical} can take a 1. That makes ${all} + ${all - critical}.`,
      ],
      [2 * all, 'That gives every word a 1, but an extension-critical word cannot take one.'],
      [all - critical, 'Those are only the longer words that end in 1. Every word can also take a 0.'],
      [2 * (all - critical), 'That drops the extension-critical words, but they can still take a 0.'],
      [all + critical, 'That gives a 1 to the extension-critical words. It is the others that can take one.'],
    ]);
    // Leaving out the smallest or the largest moves the right answer's place.
    const values = [...reasons.keys()].sort((a, b) => a - b);
    const shown = random() < 0.5 ? values.slice(1) : values.slice(0, -1);
    const text = `Take the prefix normal words of length ${n} that start with ${code(prefix)}. There are ${all}, of which ${counted(critical, 'is', 'are')} extension-critical. How many of length ${n + 1} start so?`;
    return labelled(
      { given: `length ${n}, prefix ${prefix}`, text },
      shown,
      answer,
      (count) => reasons.get(count) ?? '',
    );
  },
};
