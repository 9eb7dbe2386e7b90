import { describe, expect, test } from 'vitest';
import { puzzleField } from '../../commands/shared/puzzle-field.js';
import { afterAnswer, standings, streakOn } from '../../src/play/scoring.js';
import { hint, judge } from '../../src/puzzles/judging.js';
import { makePuzzle } from '../../src/puzzles/making.js';
import { afterMove, bestMove, firstPlayerWins, openMoves } from '../../src/puzzles/perfect-play.js';
import { KINDS, LEVELS } from '../../src/puzzles/puzzle.js';
import { seededRandom } from '../../src/puzzles/seeded-random.js';
import { solutions } from '../../src/puzzles/solving.js';
import * as plain from '../support/definition.js';
import { bruteForce } from '../support/puzzles.js';

const many = (kind, level, count) =>
  plain.upTo(count).map((seed) => makePuzzle(kind, level, seededRandom(`${kind} ${level} ${seed}`)));

/** What makes a puzzle of each kind hard. */
const DIFFICULTY = {
  spot: (puzzle) => plain.offence(bruteForce(puzzle)[0]).length,
  form: (puzzle) => puzzle.word.length,
  class: (puzzle) => (puzzle.mirrorCounts ? 0 : 1 + Number(plain.isNormal(puzzle.word))),
  fill: (puzzle) => plain.ones(puzzle.pattern, '_'),
  repair: (puzzle) => plain.distance(puzzle.word, bruteForce(puzzle)[0]),
};

describe.each(KINDS)('%s puzzles', (kind) => {
  test.each(LEVELS)('at level %s agree with brute force', (level) => {
    for (const puzzle of many(kind, level, 100)) {
      const right = bruteForce(puzzle);
      expect(right.length).toBeGreaterThan(0);
      if (kind === 'fill' || kind === 'spot') expect(right).toHaveLength(1);
      expect(solutions(puzzle).sort()).toEqual(right);
      for (const answer of right) {
        expect(judge(puzzle, answer).right).toBe(true);
        expect(hint(puzzle)).not.toContain(answer);
      }
      expect(puzzleField.read(puzzleField.write(puzzle))).toEqual(puzzle);
    }
  });

  test('get harder with each level', () => {
    const [easy, medium, hard] = LEVELS.map((level) => many(kind, level, 20).map(DIFFICULTY[kind]));
    expect(Math.max(...easy)).toBeLessThan(Math.min(...medium));
    expect(Math.max(...medium)).toBeLessThan(Math.min(...hard));
  });

  test('give a reason for every wrong answer', () => {
    for (const puzzle of many(kind, 'easy', 15)) {
      const shape = new RegExp(`^${(puzzle.pattern ?? '.*').replaceAll('_', '.')}$`);
      const right = bruteForce(puzzle);
      const wrong = (puzzle.words ?? plain.allWords(right[0].length)).filter(
        (word) => shape.test(word) && !right.includes(word),
      );
      for (const answer of wrong) {
        const verdict = judge(puzzle, answer);
        expect(verdict).toEqual({ right: false, why: expect.stringMatching(/^(That is the word|`[01]+` )/) });
        expect(verdict.why).not.toMatch(/undefined|NaN|[^`]``[^`]/);
      }
    }
  });
});

test('the first player wins up to n = 6, and loses from 7 to 12', () => {
  expect(plain.upTo(12).filter((n) => firstPlayerWins('_'.repeat(n)))).toEqual(plain.upTo(6));
});

test.each(plain.upTo(8))('on the winning side of n = %i the bot beats every line of play', (n) => {
  const random = seededRandom('play');
  const botIsFirst = n <= 6;
  let boards = ['_'.repeat(n)];
  for (let turn = 0; turn < n; turn++) {
    const moves = (cells) => ((turn % 2 === 0) === botIsFirst ? [bestMove(cells, random)] : openMoves(cells));
    boards = [...new Set(boards.flatMap((cells) => moves(cells).map((move) => afterMove(cells, move))))];
  }
  expect([...new Set(boards.map(plain.isNormal))]).toEqual([botIsFirst]);
});

const solving = (...days) => days.reduce((member, day) => afterAnswer(member, day, '1', true), undefined);

test('a streak lives until a day is missed, and a late answer joins two', () => {
  expect([3, 4, 5].map((today) => streakOn(solving(1, 2, 3), today))).toEqual([3, 3, 0]);
  expect(solving(1, 2, 3, 5)).toMatchObject({
    bestStreak: 3,
    streaks: [
      [1, 3],
      [5, 5],
    ],
  });
  expect(streakOn(solving(1, 2, 4, 3), 4)).toBe(4);
  expect(Object.keys(solving(1, 2, 3, 4).attempts)).toEqual(['3', '4']);
});

test('equal points share a place', () => {
  const rows = standings(Object.entries({ a: solving(1), b: solving(1, 2), c: solving(1, 2) }), 2);
  expect(rows.map(({ id, place }) => id + place)).toEqual(['b1', 'c1', 'a3']);
});
