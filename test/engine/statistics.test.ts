import { expect, test } from 'vitest';
import * as statistics from '../../src/engine/counting/statistics.js';
import * as plain from '../support/definition.js';

const total = (words) => words.reduce((sum, word) => sum + word.match(/^1*0*/)[0].length, 0);

test.each(plain.upTo(13))('the statistics of length %i agree with the definitions', (n) => {
  const all = plain.allWords(n);
  expect(statistics.criticalPrefixTotalOfAllWords(n)).toBe(BigInt(total(all)));
  expect(statistics.criticalPrefixTotalOfNormalWords(n)).toBe(BigInt(total(plain.normalWords(n))));

  const firstRunLongest = all.filter((word) => !word.includes(`${word.match(/^1*/)[0]}1`));
  const noBetterPair = firstRunLongest.filter((word) => {
    const [critical] = word.match(/^1*0*/);
    const pairs = [...word.matchAll(/(?<!1)(?=(1+0+1+))/g)].map((match) => match[1]);
    return !pairs.some((pair) => pair.length <= critical.length && plain.ones(pair) > plain.ones(critical));
  });
  expect(statistics.survivorsOfPhaseOne(n, false)).toBe(firstRunLongest.length);
  expect(statistics.survivorsOfPhaseOne(n, true)).toBe(noBetterPair.length);
});

test('the critical prefixes of all words add up to 3·2^n − n − 3', () => {
  for (const n of plain.upTo(64)) {
    expect(statistics.criticalPrefixTotalOfAllWords(n)).toBe(3n * 2n ** BigInt(n) - BigInt(n + 3));
  }
});
