import { expect, test } from 'vitest';
import { joiningNote } from '../../src/input/joining.js';
import { parseWhole } from '../../src/input/numbers.js';
import { looksLikeWord, parseWord } from '../../src/input/words.js';

test.each([
  ['0011', '0011'],
  [' 1 0,0_1\t1 ', '10011'],
  ['"10011"', '10011'],
  ['“100” ‘11’', '10011'],
  ['[1, 0, 0, 1, 1]', '10011'],
  ['```10011```', '10011'],
  ['||10011||', '10011'],
  ['0b10011', '10011'],
  ['`0B0011`', '0011'],
  ['(0b10)^2', '1010'],
  ['１００１１', '10011'],
  ['١٠٠،١١', '10011'],
  ['۱^۱۲ ۰', '1111111111110'],
  ['१००११', '10011'],
  ['১০০১১', '10011'],
  ['𝟏^𝟏𝟎', '1111111111'],
  ['\ufeff1\u200b00\u206011', '10011'],
  ['abBAa', '10011'],
  ['1^3 0^2', '11100'],
  ['1³0²', '11100'],
  ['1^{3}0^(2)', '11100'],
  ['a^3b^2', '11100'],
  ['10^3', '1000'],
  ['1^2 0^0 1', '111'],
  ['(10)^14', '10'.repeat(14)],
  ['1¹²', '1'.repeat(12)],
  ['1((10)^2 0)^2', '11010010100'],
  ['(10', '10'],
  ['1^2,0,1', '1101'],
  ['1^3 000', '111000'],
  ['$1^{3}0^{2}$', '11100'],
  ['\\(\\mathtt{10}\\,\\cdot\\texttt{011}\\)', '10011'],
  ['$\\left(10\\right)^2$.', '1010'],
  ['"10011."', '10011'],
  ['="0011"', '0011'],
  ['fibonacci(13)', '0100101001001'],
  ['Thue–Morse (2^4)', '0110100110010110'],
  ['1 thuemorse(3)^2', '1011011'],
])('%j is read as %s', (typed, word) => {
  expect(parseWord(typed, 64)).toBe(word);
  expect(looksLikeWord(typed)).toBe(true);
});

test.each([
  ['102', '`2` at position 3'],
  ['𝟏٠٢', '`٢` at position 3'],
  ['fibonacci(10^100)', 'limit here is 64'],
  [`fibonacci(${'9'.repeat(101)})`, 'limit here is 64'],
  ['1*0*1', '`*` at position 2'],
  ['1^30^2', '`^` at position 5: it is unclear'],
  ['10ab', '`a` at position 3: write the word in 0 and 1, or in a and b'],
  ['0b', '`b` at position 2'],
  ['^3', 'position 1: a power needs a symbol'],
  ['10)^3', 'position 4: a power needs a symbol'],
  ['1^', 'position 2: a power needs a number'],
  ['1😀0', '`😀` at position 2'],
  ['1\x1b0', 'U+001B at position 2'],
  ['', 'no word here'],
  ['"" ', 'no word here'],
  ['1^65', 'limit here is 64'],
  ['1'.repeat(65), 'limit here is 64'],
  [`((1^64)^${'9'.repeat(400)})^9`, 'limit here is 64'],
  ['10.1', '`.` at position 3'],
  ['101...', '`.` at position 4'],
  ['1\\dots0', '`\\` at position 2'],
  ['=101', '`=` at position 1'],
  ['1^1,000', 'may belong to the power'],
  ['1^1 000 000', 'may belong to the power'],
  ['1) 101', '`1)` may be a label'],
  ['b) abba', '`b)` may be a label'],
  ['1.1E+11', 'scientific notation'],
  ['fibonacci', 'write the length in brackets'],
  ['fibonacci(0)', 'needs a length from 1 up'],
  ['thue-morse(10^30)', 'limit here is 64'],
  ['fibonacci(40) fibonacci(40)', 'limit here is 64'],
  ['('.repeat(101), 'more than 100 brackets'],
])('%j is refused: %s', (typed, cause) => {
  expect(() => parseWord(typed, 64)).toThrow(cause);
});

test('the infinite words agree with their arithmetic definitions', () => {
  const golden = (1 + Math.sqrt(5)) / 2;
  const symbols = (at) => Array.from({ length: 300 }, (_, i) => at(i)).join('');
  const fibonacci = symbols((i) => 2 + Math.floor((i + 1) * golden) - Math.floor((i + 2) * golden));
  const thueMorse = symbols((i) => i.toString(2).replaceAll('0', '').length % 2);
  for (let n = 1; n <= 300; n++) {
    expect(parseWord(`fibonacci(${n})`, 300)).toBe(fibonacci.slice(0, n));
    expect(parseWord(`thue-morse(${n})`, 300)).toBe(thueMorse.slice(0, n));
  }
});

test('every script that Intl knows writes the same number', () => {
  for (const numberingSystem of Intl.supportedValuesOf('numberingSystem')) {
    const written = (1234567890).toLocaleString('en', { numberingSystem, useGrouping: false });
    if (/^\p{Nd}+$/u.test(written)) expect([written, parseWhole(written)]).toEqual([written, 1234567890n]);
  }
});

test('a number keeps its value, or is no number', () => {
  for (const million of ['1000000', ' 1,000,000', '1 000 000', '1_000_000', '１０^6', '10⁶', '10^{6}']) {
    expect([million, parseWhole(million)]).toEqual([million, 1_000_000n]);
  }
  expect(parseWhole('9'.repeat(80))).toBe(10n ** 80n - 1n);
  for (const other of ['', '1.000', '1,5', '0,001', '1₂', '①', '½', '²', '1²3', '-1', '1e6', '9^999']) {
    expect([other, parseWhole(other)]).toEqual([other, undefined]);
  }
});

test.each([
  ['110\r\n\r\n011\r\n', 'I joined 2 lines'],
  ['["110","011"]', 'items of that list'],
  ['110,011', 'items of that list'],
  ['(1) 011', 'not as a label'],
  ...['110 011', '[1, 0, 0]', '1^2,00', '110\n'].map((typed) => [typed, undefined]),
])('%j, read as one word, has the note %s', (typed, note) => {
  expect(joiningNote(typed)).toEqual(note && expect.stringContaining(note));
});
