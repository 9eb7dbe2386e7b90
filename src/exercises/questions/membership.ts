import { anyWord, type Random, randomWord } from '../../engine/listing/random.js';
import { findOffence, maxOnes } from '../../engine/words/forms.js';
import { type Block, isPrefixNormalTwoPhase as isNormal, pairBeats, runBeats } from '../../engine/words/membership.js';
import { weightOf } from '../../engine/words/word.js';
import { code, counted } from '../../text/format.js';
import { positionsText } from '../../text/offences.js';
import { type Answer, drawDistinct, drawUntil, labelled, lettered, pick, type QuestionKind } from './question.js';

// Questions on the definition, and on the tests that decide it.

/** The length of the words, and the widths at which a word that is not prefix normal may first show it. */
export const OFFENCES = {
  easy: { n: 9, widths: [2, 3, 4] },
  medium: { n: 12, widths: [3, 4, 5] },
  hard: { n: 16, widths: [5, 6, 7] },
};
/** The length of the word, and the widths and positions at which the full test may stop. */
const STOPS = {
  easy: { n: 9, widths: [2, 3], starts: [4, 5, 6, 7] },
  medium: { n: 12, widths: [3, 4], starts: [6, 7, 8, 9] },
  hard: { n: 15, widths: [4, 5], starts: [8, 9, 10, 11] },
};
/** Few shorter words get past both quick checks without being prefix normal. */
const TWO_PHASE_LENGTH = { easy: 12, medium: 14, hard: 17 };

/** A 0 in front would give the answer away. */
const plausibleWord = (n: number, random: Random): string => `1${anyWord(n - 1, undefined, random)}`;

/** The narrowest window that beats its prefix, as a clause. */
export function offenceClause(word: string): string {
  const offence = findOffence(word);
  if (!offence) return 'no window has more 1s than the prefix';
  const { start, length } = offence;
  const [window, prefix] = [word.slice(start - 1, start - 1 + length), word.slice(0, length)];
  return `${code(window)} at ${positionsText(start, length)} has more 1s than the prefix ${code(prefix)}`;
}

export const whichIsNormal: QuestionKind = {
  skill: 'Tell which word is prefix normal',
  make(level, random) {
    const { n, widths } = OFFENCES[level];
    const others = drawDistinct(2, () =>
      drawUntil(
        () => plausibleWord(n, random),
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
      others.map((word): Answer => [word, `In ${code(word)}, the window ${offenceClause(word)}.`]),
      random,
    );
  },
};

export const narrowestOffence: QuestionKind = {
  skill: 'Find the narrowest window that beats the prefix',
  make(level, random) {
    const { n, widths } = OFFENCES[level];
    const answer = pick(widths, random);
    const word = drawUntil(
      () => plausibleWord(n, random),
      (each) => findOffence(each)?.length === answer,
    );
    const text = `${code(word)} is not prefix normal. How wide is the narrowest window with more 1s than the prefix of its width?`;
    return labelled({ given: word, text }, widths, answer, (width) => {
      if (width > answer) return `A window narrower than ${width} already has too many.`;
      if (width === answer) return `The window ${offenceClause(word)}, and no narrower window does.`;
      return `The prefix ${code(word.slice(0, width))} has ${counted(maxOnes(word)[width], 'one')}, and no window of width ${width} has more.`;
    });
  },
};

export const fullTestStop: QuestionKind = {
  skill: 'Follow the full test',
  make(level, random) {
    const { n, widths, starts } = STOPS[level];
    const [width, answer] = [pick(widths, random), pick(starts, random)];
    const word = drawUntil(
      () => plausibleWord(n, random),
      (each) => {
        const offence = findOffence(each);
        return offence?.length === width && offence.start === answer;
      },
    );
    const text = `The full test runs on ${code(word)}. At which position does the window start that makes it stop?`;
    return labelled({ given: word, text }, starts, answer, (start) => {
      if (start === answer) return `Every narrower width passes. At width ${width}, ${offenceClause(word)}.`;
      if (start > answer) return `At the first width that fails, the test stops before position ${start}.`;
      return `At the first width that fails, the window there is ${code(word.slice(start - 1, start - 1 + width))}, which does not beat the prefix ${code(word.slice(0, width))}.`;
    });
  },
};

/** The blocks of a word that starts with a 1: `110101` gives `110`, `10`, `1`. */
export function blocksOf(word: string): string[] {
  return word.match(/1+0*/g) ?? [];
}

/** For each check of the first phase, the stretch of the word, from 0, that it rejects first. */
export function quickRejections(word: string): Partial<Record<'run' | 'pair', { start: number; end: number }>> {
  const blocks = blocksOf(word).map((text): Block => ({ ones: weightOf(text), zeros: text.length - weightOf(text) }));
  const found: ReturnType<typeof quickRejections> = {};
  for (let i = 1, start = 0; i < blocks.length; i++) {
    const [previous, { ones }] = [blocks[i - 1], blocks[i]];
    const next = start + previous.ones + previous.zeros;
    if (runBeats(blocks[0], ones)) found.run ??= { start: next, end: next + ones };
    if (pairBeats(blocks[0], previous, ones)) found.pair ??= { start, end: next + ones };
    start = next;
  }
  return found;
}

const STEPS = ['Run check', 'Pair check', 'Full test', 'None'] as const;
type Step = (typeof STEPS)[number];

/** Undefined where both quick checks would reject the word, which would make two answers right. */
function rejectingStep(word: string): Step | undefined {
  const { run, pair } = quickRejections(word);
  if (run) return pair ? undefined : 'Run check';
  if (pair) return 'Pair check';
  return isNormal(word) ? 'None' : 'Full test';
}

export const rejectedBy: QuestionKind = {
  skill: 'Follow the two-phase test',
  make(level, random) {
    const answer = pick(STEPS, random);
    const word = drawUntil(
      () => plausibleWord(TWO_PHASE_LENGTH[level], random),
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
  },
};
