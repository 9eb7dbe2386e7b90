import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as engine from '../../src/engine/index.js';
import { anyWord } from '../../src/engine/listing/random.js';
import { seededRandom } from '../../src/engine/listing/seeded-random.js';
import { formStretch } from '../../src/engine/words/forms.js';
import { scanWindows } from '../../src/engine/words/prefix.js';
import { formByRuns } from '../../src/engine/words/runs.js';
import { plainSpans, tiledSpans } from '../../src/engine/words/spans.js';
import * as plain from '../support/definition.js';
import { words } from '../support/generators.js';

const testers = [engine.isPrefixNormal, engine.isPrefixNormalQuadratic, engine.isPrefixNormalTwoPhase];

test('the published examples', () => {
  expect(engine.prefixNormalForm('11100110110')).toBe('11101010110');
  expect(engine.maxOnes('11100110110')).toEqual([0, 1, 2, 3, 3, 4, 4, 5, 5, 6, 7, 7]);
  expect(engine.prefixNormalForm('10100110110001110010', 1)).toBe('11101001011001010010');
  expect(engine.prefixNormalForm('10100110110001110010', 0)).toBe('00011010101011010101');
  expect(engine.jumbledIndex('10100110110001110010').has(5, 6)).toBe(true);
  expect(['11101010110', '11111000000', '00101110110', '111'].map(engine.criticalPrefix)).toEqual([
    '1110',
    '11111000000',
    '00',
    '111',
  ]);
  for (const isNormal of testers) {
    expect(['11001010', '1101', '1101101011', ''].filter((word) => !isNormal(word))).toEqual([]);
    expect(['1001010', '11001101', '100101', '1101011011', '10011'].filter(isNormal)).toEqual([]);
  }
});

test.each(plain.upTo(14))('every word of length %i agrees with the definition', (n) => {
  for (const word of plain.allWords(n)) {
    const normal = plain.isNormal(word);
    expect({
      word,
      tests: testers.map((isNormal) => isNormal(word)),
      forms: [engine.prefixNormalForm(word), engine.prefixNormalForm(word, 0)],
      f: engine.maxOnes(word),
      p: engine.prefixOnes(word),
      offence: engine.findOffence(word),
      critical: engine.isExtensionCritical(word),
      byRuns: formByRuns(word, n),
      spans: [...tiledSpans(word, 0, plain.ones(word))],
    }).toEqual({
      word,
      tests: [normal, normal, normal],
      forms: [plain.form(word), plain.form(word, '0')],
      f: plain.most(word),
      p: plain.upTo(n, 0).map((length) => plain.ones(word.slice(0, length))),
      offence: plain.offence(word),
      critical: normal && !plain.isNormal(`${word}1`),
      byRuns: plain.form(word),
      spans: plainSpans(word, 0, plain.ones(word)),
    });
  }
});

test.each(plain.upTo(12))('the jumbled index agrees with a scan of every word of length %i', (n) => {
  for (const word of plain.allWords(n)) {
    const index = engine.jumbledIndex(word);
    const lengths = plain.upTo(n + 1, 0);
    const claimed = lengths.map((length) => plain.upTo(length, 0).filter((ones) => index.has(ones, length - ones)));
    const seen = lengths.map((length) =>
      [...new Set(plain.substrings(word, length).map((part) => plain.ones(part)))].sort((a, b) => a - b),
    );
    expect(`${word} ${claimed.join(';')}`).toBe(`${word} ${seen.join(';')}`);
  }
});

test.each(plain.upTo(9))('a sliding window agrees with a look at each substring of length up to %i', (n) => {
  for (const word of plain.allWords(n)) {
    const asked = plain.upTo(n, 0).flatMap((length) => plain.upTo(length + 1, 0).map((ones) => [length, ones]));
    const scanned = asked.map(([length, ones]) => Object.values(scanWindows(word, length, ones)));
    const seen = asked.map(([length, ones]) => {
      const counts = plain.substrings(word, length).map((part) => plain.ones(part));
      return [Math.min(...counts), Math.max(...counts), counts.indexOf(ones)];
    });
    expect(`${word} ${scanned.join(';')}`).toBe(`${word} ${seen.join(';')}`);
  }
});

test('the plain loop tells where each span is least', () => {
  const heard = [];
  plainSpans('1010011011', 1, 4, (...span) => heard.push(span));
  expect(heard).toEqual([
    [1, 5, 1],
    [2, 5, 3],
    [3, 5, 4],
  ]);
});

describe('long words', () => {
  const random = seededRandom('long words');
  test.each([
    ['random', anyWord(9000, undefined, random)],
    ['sparse', anyWord(9000, 400, random)],
    ['dense', anyWord(9000, 8700, random)],
    ['Fibonacci', plain.fibonacciWord(9000)],
    ['periodic', '1101000'.repeat(1300)],
    ['slow waves', ('10'.repeat(300) + '100'.repeat(300)).repeat(6)],
    [
      'wide swings',
      plain
        .upTo(14)
        .map(() => `${'1'.repeat(200)}${anyWord(250, 125, random)}${'0'.repeat(200)}`)
        .join(''),
    ],
    [
      'narrow swings',
      plain
        .upTo(280)
        .map(() => `1111${anyWord(24, 12, random)}0000`)
        .join(''),
    ],
    ['few runs', `${'1'.repeat(2000)}${'0'.repeat(3000)}${'1'.repeat(2500)}0001`],
    ['all 0s', '0'.repeat(5000)],
    ['all 1s', '1'.repeat(5000)],
  ])('%s', (_, word) => {
    expect(engine.prefixNormalForm(word)).toBe(plain.form(word));
    expect(engine.prefixNormalForm(word, 0)).toBe(plain.form(word, '0'));
  });

  const patchwork = fc
    .array(fc.tuple(words(1, 12), fc.integer({ min: 1, max: 120 })), { minLength: 1, maxLength: 8 })
    .map((patches) => patches.map(([pattern, times]) => pattern.repeat(times)).join(''));

  test('patchworks of repeats, whole and in stretches', () => {
    fc.assert(
      fc.property(patchwork, fc.nat(), (word, seed) => {
        const expected = plain.form(word);
        expect(engine.prefixNormalForm(word)).toBe(expected);
        const weight = plain.ones(word);
        if (weight < 2) return;
        const cut = 1 + (seed % (weight - 1));
        expect(formStretch(word, 0, cut).text + formStretch(word, cut, weight).text).toBe(expected);
      }),
    );
  });

  const flipped = (word, places) =>
    places.reduce((each, place) => {
      const i = place % each.length;
      return each.slice(0, i) + (1 - each[i]) + each.slice(i + 1);
    }, word);
  const power = fc
    .tuple(fc.oneof(words(2, 9), words(10, 400)), fc.integer({ min: 3000, max: 6000 }))
    .map(([pattern, length]) => ''.padEnd(length, pattern));
  const nearlyPeriodic = fc
    .tuple(
      words(0, 30),
      fc.array(power, { minLength: 1, maxLength: 2 }),
      words(0, 30),
      fc.array(fc.nat(), { maxLength: 3 }),
    )
    .map(([before, powers, after, places]) => flipped(before + powers.join('') + after, places));

  test('powers with a prefix, a changed end and flipped symbols', () => {
    fc.assert(
      fc.property(nearlyPeriodic, (word) => {
        const weight = plain.ones(word);
        expect(tiledSpans(word, 0, weight).join()).toBe(plainSpans(word, 0, weight).join());
      }),
      { numRuns: 60 },
    );
  });

  test('words of few runs, and the limit on the runs', () => {
    const lengths = fc.array(fc.integer({ min: 1, max: 70 }), { minLength: 2, maxLength: 40 });
    fc.assert(
      fc.property(lengths, fc.nat(1), (runs, first) => {
        const word = runs.map((length, i) => String((first + i) % 2).repeat(length)).join('');
        const count = word.match(/1+/g).length;
        expect([formByRuns(word, count), formByRuns(word, count - 1)]).toEqual([plain.form(word), undefined]);
      }),
    );
  });

  test('stretches that run out of steps still join to the form', () => {
    fc.assert(
      fc.property(patchwork, fc.nat(5000), (word, steps) => {
        let [form, first] = ['', 0];
        while (form.length < word.length) {
          const { text, end } = formStretch(word, first, word.length, steps);
          expect(text).not.toBe('');
          [form, first] = [form + text, end];
        }
        expect(form).toBe(plain.form(word));
      }),
    );
    expect(formStretch('110'.repeat(1000), 0, 2000, 1).end).toBe(63);
  });

  const steps = 3e7;
  test.each([
    ['a power', '110100'.repeat(166_666)],
    ['a prefix and a changed end', `0001111011${'1101000'.repeat(142_000)}111101111`],
    ['a long period', ''.padEnd(1e6, anyWord(1000, undefined, random))],
    ['a power of a power', `${'110100'.repeat(5000)}1`.repeat(33)],
    ['two powers', '110100'.repeat(80_000) + '11001010'.repeat(60_000)],
  ])('%s of a million symbols takes few steps', (_, word) => {
    expect(formStretch(word, 0, word.length, steps).text.length).toBe(word.length);
  });

  test('an offence too long for the first probe is found', () => {
    const word = `${'1'.repeat(400)}0${'1'.repeat(401)}`;
    expect(engine.findOffence(word)).toEqual({ start: 402, length: 401, ones: 401 });
  });

  test('a million symbols: the form is normal, of equal weight, and right at sampled lengths', () => {
    const word = anyWord(1_000_000, undefined, random);
    const form = engine.prefixNormalForm(word);
    expect(engine.isPrefixNormal(form)).toBe(true);
    const [before, f] = [engine.prefixOnes(word), engine.prefixOnes(form)];
    for (const length of [1, 77, 4096, 123_457, 500_000, 999_001, 1_000_000]) {
      let best = 0;
      for (let i = 0; i + length <= word.length; i++) best = Math.max(best, before[i + length] - before[i]);
      expect(f[length]).toBe(best);
    }
  });
});

test('the library names what is wrong with its input', () => {
  expect(() => engine.prefixNormalForm('1021')).toThrow('position 3 is "2"');
  expect(() => engine.isPrefixNormal(101)).toThrow('not a number');
  expect(() => engine.countWords(65)).toThrow('from 1 to 64');
  expect(() => engine.countWords(5, 6)).toThrow('from 0 to the length 5');
  expect(() => engine.rankOf('011')).toThrow('not prefix normal');
  expect(() => engine.wordAt(8, 13, 3)).toThrow('no word at index 13');
  expect(() => [...engine.listWords(5, { from: '10011' })]).toThrow('not in this listing');
  expect(() => engine.jumbledIndex('101').has(-1, 2)).toThrow('not -1');
  expect(() => engine.jumbledIndex('101').has('1', 1)).toThrow('ones must be a number, not the string');
});
