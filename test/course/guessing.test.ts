import { expect, test } from 'vitest';
import { LEVELS } from '../../src/exercises/exercise.js';
import { KINDS } from '../../src/exercises/registry.js';
import { judge, make, show } from '../../src/tasks/exercises.js';
import { upTo } from '../support/definition.js';
import { blindScores, glanceAt } from './blind-players.js';

/** With fewer, the luckiest of some fifty players gains much of the 15 points by luck alone. */
const QUESTIONS = 400;
const WITH_CHOICES = [...KINDS.keys()].filter((name) => show(make(name, 'easy', '0')).choices);

function seenAndSolved(exercise) {
  const view = show(exercise);
  return { ...glanceAt(view), right: view.choices.findIndex((_, choice) => judge(exercise, choice).right) };
}

test.each(WITH_CHOICES.flatMap((name) => LEVELS.map((level) => [name, level])))(
  'no blind player beats chance by more than 15 points at %s, level %s',
  (name, level) => {
    const questions = upTo(QUESTIONS).map((seed) => seenAndSolved(make(name, level, String(seed))));
    const scores = Object.entries(blindScores(questions));
    expect(scores.length).toBeGreaterThanOrEqual(12);
    expect(scores.filter(([, share]) => share > 1 / questions[0].values.length + 0.15)).toEqual([]);
  },
);

test('the players find a pattern where there is one', () => {
  const scores = blindScores([
    { values: ['110100', '101100', '100110'], right: 0 },
    { values: ['101001', '111000', '110010'], right: 1 },
  ]);
  expect(scores).toMatchObject({ 'dictionary order: highest': 1, 'dictionary order: lowest': 0, 'place: lowest': 0.5 });
  expect(scores['1s: highest']).toBeCloseTo(1 / 3);
  expect(WITH_CHOICES).toEqual(expect.arrayContaining(['spot', 'which-is-normal', 'next-count']));
});
