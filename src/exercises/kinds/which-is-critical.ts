import { randomWord } from '../../engine/listing/random.js';
import { isExtensionCritical } from '../../engine/words/extension.js';
import { findOffence } from '../../engine/words/forms.js';
import { code } from '../../text/format.js';
import type { Candidate } from '../multiple-choice.js';
import { lettered, multipleChoice } from '../multiple-choice.js';
import { drawDistinct, drawUntil } from '../random-choice.js';
import { OFFENCE_SIZES, offenceClause } from '../testing-words.js';

export const whichIsCritical = multipleChoice(
  'which-is-critical',
  'Tell which word is extension-critical',
  (level, random) => {
    const { n, widths } = OFFENCE_SIZES[level];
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
      others.map((word): Candidate => [word, `That one can take a 1: ${code(`${word}1`)} is still prefix normal.`]),
      random,
    );
  },
);
