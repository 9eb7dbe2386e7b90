import { code } from '../../text/format.js';
import type { Candidate } from '../multiple-choice.js';
import { lettered, multipleChoice } from '../multiple-choice.js';
import { lookalikes, OFFENCE_SIZES, offenceClause } from '../testing-words.js';
import { disguisedWords } from '../word-choices.js';

export const whichIsNormal = multipleChoice('which-is-normal', 'Tell which word is prefix normal', (level, random) => {
  const draw = lookalikes(OFFENCE_SIZES[level], 2, random);
  const { right: normal, others } = disguisedWords(() => {
    const words = draw();
    return { rights: words.normal, wrongs: words.offending, count: 3 };
  }, random);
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
