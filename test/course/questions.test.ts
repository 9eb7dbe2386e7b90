import { describe, expect, test } from 'vitest';
import { LEVELS } from '../../src/exercises/puzzle.js';
import { explainChoice } from '../../src/exercises/questions/question.js';
import { makeQuestion, QUESTION_KINDS, QUESTIONS_OF } from '../../src/features/course/topics.js';
import * as plain from '../support/definition.js';
import { children, coolLex, quickChecks, rightLabels, slidesAndReversals, widestCodeLine } from './solver.js';

const SEEDS = plain.upTo(30).map(String);
const NAMES = Object.keys(QUESTION_KINDS);
const questionsOf = (name, level) => SEEDS.map((seed) => makeQuestion(name, level, seed));

test('every kind of question belongs to one lesson', () => {
  expect(Object.values(QUESTIONS_OF).flat()).toEqual(NAMES);
});

test.each(NAMES)('%s has one right answer, by the plain definitions, at every level', (name) => {
  for (const level of LEVELS) {
    const questions = questionsOf(name, level);
    for (const { text, choices, right } of questions) {
      const labels = choices.map(({ label }) => label);
      expect(rightLabels(text, labels), text).toEqual([labels[right]]);
      expect(new Set(choices.map(({ value }) => value)).size).toBe(choices.length);
      expect(widestCodeLine(text)).toBeLessThanOrEqual(35);
      for (const { why } of choices) expect(why).toMatch(/^(?!.*(undefined|NaN)).{15,}\.$/);
    }
    expect(questionsOf(name, level)).toEqual(questions);
    // Students get different questions, of one size, and no button is always right.
    expect(new Set(questions.map(({ text }) => text)).size).toBeGreaterThan(12);
    expect(new Set(questions.map(({ right }) => right)).size).toBeGreaterThan(1);
    expect(new Set(questions.map(({ choices }) => choices.length)).size).toBe(1);
    expect(new Set(questions.map(({ given }) => given.match(/^[01]+/)?.[0].length)).size).toBe(1);
  }
});

/** Sentences of the explanations, each with what makes it true. */
const CLAIMS = [
  [
    /`(\d+)` at positions \S+ has more 1s than the prefix `(\d+)`/g,
    (a, b) => a.length === b.length && plain.ones(a) > plain.ones(b),
  ],
  [
    /`(\d+)`, which does not beat the prefix `(\d+)`/g,
    (a, b) => a.length === b.length && plain.ones(a) <= plain.ones(b),
  ],
  [/`(\d+)`,? is (?:still )?prefix normal/g, plain.isNormal],
  [/`(\d+)`, is not prefix normal/g, (word) => !plain.isNormal(word)],
  [/`(\d+)` is the last child of `(\d+)`/g, (child, parent) => children(parent).at(-1) === child],
  [
    /`(\d+)` is no longer than the first block, `(\d+)`/g,
    (a, b) => a.length <= b.length && plain.ones(a) > plain.ones(b),
  ],
  [/first (\d+) symbols of `(\d+)` have (\d+) ones/g, (k, word, ones) => plain.ones(word.slice(0, k)) === Number(ones)],
  [
    /width (\d+) has (\d+) ones in `(\d+)`, but (\d+) in `(\d+)`/g,
    (k, a, word, b, other) => `${plain.most(word)[k]},${plain.most(other)[k]}` === `${a},${b}`,
  ],
];

test('what the explanations say of words is true', () => {
  const reasons = NAMES.flatMap((name) => questionsOf(name, 'medium')).flatMap(({ choices }) =>
    choices.map(({ why }) => why),
  );
  for (const [pattern, isTrue] of CLAIMS) {
    const claims = [...reasons.join('\n').matchAll(pattern)];
    expect(claims.length, String(pattern)).toBeGreaterThan(0);
    expect(claims.filter((claim) => !isTrue(...claim.slice(1))).map(([sentence]) => sentence)).toEqual([]);
  }
});

test('a wrong choice is told why it is wrong, and then the solution', () => {
  const question = makeQuestion('form-for-ones', 'easy', 'any');
  const { choices, right } = question;
  const wrong = (right + 1) % choices.length;
  expect(explainChoice(question, right)).toBe(`**Right!** ${choices[right].why}`);
  expect(explainChoice(question, wrong)).toBe(
    `**Not quite.** ${choices[wrong].why}\nThe answer is **${choices[right].label}**, \`${choices[right].value}\`. ${choices[right].why}`,
  );
});

describe('what the lessons say of all words holds for all of length 9', () => {
  const words = plain.allWords(9);
  const normal = words.filter(plain.isNormal);
  const counterexamples = (among, holds) => expect(among.filter((word) => !holds(word))).toEqual([]);

  test('the quick checks reject no prefix normal word', () => {
    counterexamples(normal, (word) => !quickChecks(word).run && !quickChecks(word).pair);
  });

  test('a form is prefix normal and has the same F; sliding and reversing keep it', () => {
    counterexamples(
      words,
      (word) => plain.isNormal(plain.form(word)) && `${plain.most(plain.form(word))}` === `${plain.most(word)}`,
    );
    counterexamples(words, (word) => plain.isNormal(word) === (plain.form(word) === word));
    counterexamples(words, (word) => slidesAndReversals(word).every((each) => plain.form(each) === plain.form(word)));
  });

  test('the counts of 1s at a width are all those between the two forms', () => {
    counterexamples(words, (word) =>
      plain.upTo(9).every((width) => {
        const counts = [...new Set(plain.substrings(word, width).map((each) => plain.ones(each)))].sort();
        const [most, fewest] = ['1', '0'].map((symbol) => plain.ones(plain.form(word, symbol).slice(0, width)));
        return `${counts}` === `${plain.upTo(most, fewest)}`;
      }),
    );
  });

  test('the bubble rule keeps a word prefix normal, and leads to the child before or the parent', () => {
    counterexamples(normal, (word) => plain.isNormal(word.replace('01', '10')));
    counterexamples(words, (word) =>
      children(word).every((child, i, all) => child.replace('01', '10') === (all[i - 1] ?? word)),
    );
  });

  test('the generator finds every word, at most two swaps from the one before', () => {
    const listings = plain.upTo(9, 0).map((d) => coolLex('1'.repeat(d).padEnd(9, '0')));
    expect(listings.flat().sort()).toEqual(normal);
    expect(
      Math.max(...listings.flatMap((listing) => listing.slice(1).map((word, i) => plain.distance(word, listing[i])))),
    ).toBe(4);
  });

  test('a prefix normal word grows out of one, and can take a 0', () => {
    counterexamples(normal, (word) => plain.isNormal(word.slice(0, -1)) && plain.isNormal(`${word}0`));
  });
});
