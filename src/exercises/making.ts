import { anyWord, type Random, randomWord } from '../engine/listing/random.js';
import { binomial, range } from '../engine/numbers.js';
import { findOffence, prefixNormalForm } from '../engine/words/forms.js';
import { isPrefixNormalTwoPhase as isNormal } from '../engine/words/membership.js';
import { BLANK, differences, mirror, weightOf, withSymbol } from '../engine/words/word.js';
import type { Kind, Level, Puzzle } from './puzzle.js';
import { simpleAnswers } from './simple-rules.js';
import { shortestRepairs, solutions } from './solving.js';

// What makes the levels differ, beside the length n.
/** How many words to choose from, and how wide a window first shows the offence. */
const SPOT = {
  easy: { n: 7, choices: 3, narrowest: 2, widest: 3 },
  medium: { n: 11, choices: 4, narrowest: 4, widest: 6 },
  hard: { n: 16, choices: 5, narrowest: 7, widest: 8 },
};
/** In how many places, at least, the form differs from the word and from its mirror image. */
const FORM = { easy: { n: 6, changes: 0 }, medium: { n: 9, changes: 2 }, hard: { n: 13, changes: 4 } };
/** Easy can be slid or mirrored. Medium cannot, but its form is an answer. Hard is its own form. */
const CLASS = { easy: { n: 6 }, medium: { n: 9 }, hard: { n: 12 } };
/** How many blanks, and at least how many fillings have the right weight. */
const FILL = {
  easy: { n: 8, blanks: 3, ways: 3 },
  medium: { n: 12, blanks: 5, ways: 10 },
  hard: { n: 16, blanks: 8, ways: 56 },
};
const REPAIR = {
  easy: { n: 7, flips: 1, locks: 0 },
  medium: { n: 11, flips: 2, locks: 4 },
  hard: { n: 16, flips: 3, locks: 6 },
};

function shuffled<T>(items: T[], random: Random): T[] {
  return items
    .map((item) => ({ item, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}

const startingWithOne = (n: number, random: Random): string => `1${anyWord(n - 1, undefined, random)}`;

/** Each maker draws one candidate, and gives undefined if it is not good enough. */
const MAKERS: Record<Kind, (level: Level, random: Random) => Puzzle | undefined> = {
  spot(level, random) {
    const { n, choices, narrowest, widest } = SPOT[level];
    const odd = startingWithOne(n, random);
    const width = findOffence(odd)?.length ?? 0;
    if (width < narrowest || width > widest) return undefined;
    // Equal weights, so that counting 1s gives nothing away.
    const words = [odd, ...range(2, choices).map(() => randomWord(n, weightOf(odd), random))];
    return new Set(words).size === choices ? { kind: 'spot', words: shuffled(words, random) } : undefined;
  },
  form(level, random) {
    const { n, changes } = FORM[level];
    const word = anyWord(n, undefined, random);
    const form = prefixNormalForm(word);
    const core = word.replace(/^0+|0+$/g, '');
    const isFar = [core, mirror(core)].every((near) => differences(form, near.padEnd(n, '0')).length >= changes);
    return form !== word && weightOf(word) > 2 && isFar ? { kind: 'form', word } : undefined;
  },
  class(level, random) {
    const { n } = CLASS[level];
    const word = level === 'easy' ? anyWord(n, undefined, random) : `${startingWithOne(n - 1, random)}1`;
    const puzzle: Puzzle = { kind: 'class', word, mirrorCounts: level === 'easy' };
    const suits = {
      easy: weightOf(word) > 2,
      medium: !isNormal(word) && !isNormal(mirror(word)),
      hard: isNormal(word),
    };
    return suits[level] && solutions(puzzle).length > 0 ? puzzle : undefined;
  },
  fill(level, random) {
    const { n, blanks, ways } = FILL[level];
    const word = randomWord(n, undefined, random);
    const weight = weightOf(word);
    let pattern = word;
    let made = 0;
    for (const position of shuffled(range(1, n - 1), random)) {
      const wider = withSymbol(pattern, position, BLANK);
      if (solutions({ kind: 'fill', pattern: wider, weight }).length > 1) continue;
      pattern = wider;
      if (++made === blanks) break;
    }
    const missing = weight - weightOf(pattern);
    const isGood = made === blanks && binomial(blanks, missing) >= ways;
    return isGood ? { kind: 'fill', pattern, weight } : undefined;
  },
  repair(level, random) {
    const { n, flips, locks } = REPAIR[level];
    const word = startingWithOne(n, random);
    const positions = shuffled(range(0, n - 1), random);
    const [repaired] = shortestRepairs(word, positions.slice(locks), flips);
    if (!repaired || differences(word, repaired).length < flips) return undefined;
    const locked = positions.slice(0, locks).sort((a, b) => a - b);
    return locks > 0 ? { kind: 'repair', word, locked } : { kind: 'repair', word };
  },
};

function needsThought(puzzle: Puzzle): boolean {
  const right = solutions(puzzle);
  return !simpleAnswers(puzzle).some((answer) => right.includes(answer));
}

export function makePuzzle(kind: Kind, level: Level, random: Random): Puzzle {
  for (;;) {
    const puzzle = MAKERS[kind](level, random);
    if (puzzle && (level === 'easy' || needsThought(puzzle))) return puzzle;
  }
}
