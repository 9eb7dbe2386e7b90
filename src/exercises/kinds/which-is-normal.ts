import { randomWord } from '../../engine/listing/random.js';
import { findOffence } from '../../engine/words/forms.js';
import { weightOf } from '../../engine/words/word.js';
import { code } from '../../text/format.js';
import type { Candidate } from '../multiple-choice.js';
import { lettered, multipleChoice } from '../multiple-choice.js';
import { drawDistinct, drawUntil, startingWithOne } from '../random-choice.js';
import { OFFENCE_SIZES, offenceClause } from '../testing-words.js';

export const whichIsNormal = multipleChoice('which-is-normal', 'Tell which word is prefix normal', (level, random) => {
  const { n, widths } = OFFENCE_SIZES[level];
  const others = drawDistinct(2, () =>
    drawUntil(
      () => startingWithOne(n, random),
      (word) => widths.includes(findOffence(word)?.length ?? 0),
    ),
  );
  const normal = randomWord(n, weightOf(others[0]), random);
  return lettered(
    { given: [normal, ...others].sort().join(', '), text: 'Which of these words is prefix normal?' },
    [
      normal,
      `No window of ${code(normal)} has more 1s than the prefix of its width. The others each have one that does.`,
    ],
    others.map((word): Candidate => [word, `In ${code(word)}, the window ${offenceClause(word)}.`]),
    random,
  );
});
