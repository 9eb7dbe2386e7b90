import { pick } from '../../engine/numbers.js';
import { isPrefixNormalTwoPhase as isNormal } from '../../engine/words/membership.js';
import { weightOf } from '../../engine/words/word.js';
import { code } from '../../text/format.js';
import { labelled, multipleChoice } from '../multiple-choice.js';
import { drawUntil, startingWithOne } from '../random-choice.js';
import { blocksOf, offenceClause, quickRejections } from '../testing-words.js';

/** Few shorter words get past both quick checks without being prefix normal. */
const TWO_PHASE_LENGTH = { easy: 12, medium: 14, hard: 17 };
const STEPS = ['Run check', 'Pair check', 'Full test', 'None'] as const;

type Step = (typeof STEPS)[number];

/** Undefined where both quick checks would reject the word, which would make two answers right. */
function rejectingStep(word: string): Step | undefined {
  const { run, pair } = quickRejections(word);
  if (run) return pair ? undefined : 'Run check';
  if (pair) return 'Pair check';
  return isNormal(word) ? 'None' : 'Full test';
}

export const rejectedBy = multipleChoice('rejected-by', 'Follow the two-phase test', (level, random) => {
  const answer = pick(STEPS, random);
  const word = drawUntil(
    () => startingWithOne(TWO_PHASE_LENGTH[level], random),
    (each) => rejectingStep(each) === answer,
  );
  const [first] = blocksOf(word);
  const { run, pair } = quickRejections(word);
  const quick = run ?? pair;
  const caught = code(word.slice(quick?.start, quick?.end));
  const firstRun = code('1'.repeat(weightOf(first)));
  const right: Record<Step, string> = {
    'Run check': `The run ${caught} is longer than the first run, ${firstRun}.`,
    'Pair check': `${caught} is no longer than the first block, ${code(first)}, but has more 1s.`,
    'Full test': `Both quick checks let it through, but ${offenceClause(word)}.`,
    None: 'Both quick checks let it through, and so does the full test: it is prefix normal.',
  };
  const wrong: Record<Step, string> = {
    'Run check': `No run of 1s is longer than the first, ${firstRun}.`,
    'Pair check': `No two neighbouring runs have more 1s than the first block, ${code(first)}, within its length.`,
    'Full test': quick ? 'The word never gets that far.' : 'The full test runs, but finds nothing.',
    None: 'The word is not prefix normal, so some step must reject it.',
  };
  const text = `Which step of the two-phase test rejects ${code(word)}, if any?`;
  return labelled({ given: word, text }, STEPS, answer, (step) => (step === answer ? right : wrong)[step]);
});
