import { expect, test } from 'vitest';
import { decodeText, parseWordFile } from '../../src/input/word-files.js';
import { parseWord } from '../../src/input/words.js';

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
])('%j is read as %s', (typed, word) => {
  expect(parseWord(typed, 64)).toBe(word);
});

test.each([
  ['102', '`2` at position 3'],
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
  ['('.repeat(101), 'more than 100 brackets'],
])('%j is refused: %s', (typed, cause) => {
  expect(() => parseWord(typed, 64)).toThrow(cause);
});

const utf16 = (text) => Buffer.from(text, 'utf16le');
const LINES = '10011\n0011\n11010\n';

test.each([
  ['no last line end', Buffer.from(LINES.trim())],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${LINES}`)],
  ['UTF-16LE with a mark', utf16(`\ufeff${LINES}`)],
  ['UTF-16BE with a mark', utf16(`\ufeff${LINES}`).swap16()],
  ['UTF-16LE without', utf16(LINES)],
  ['UTF-16BE without', utf16(LINES).swap16()],
  ...['\r\n', '\r', '\r\r\n', '\u2028'].map((end) => [JSON.stringify(end), Buffer.from(LINES.replaceAll('\n', end))]),
  ['blank lines and comments', Buffer.from('# mine\n\n10011  # the first\n \t\n0011\n11010\n\n')],
  ['a comment in a legacy code page', Buffer.from(`# Lipt\xe1k\n${LINES}`, 'latin1')],
  ['quotes and empty cells', Buffer.from('"10011",,\n"0011";;\n,,\n11010\n\x1a')],
])('a file with %s gives the same words', (_, bytes) => {
  expect(parseWordFile(bytes, false)).toEqual({ lines: LINES, note: undefined });
});

test.each(['word', 'w', 'Words of length 10', 'Wörter', '单词', 'data', 'table 1'])(
  'the heading %j is skipped with a note',
  (heading) => {
    expect(parseWordFile(Buffer.from(`\n${heading}\n${LINES}`), false)).toEqual({
      lines: LINES,
      note: `Skipped line 2 as a heading: \`${heading}\`.`,
    });
  },
);

test.each([
  ['1O01\n11\n', 'Line 1: I cannot read `O` at position 2'],
  ['abxa\nab\n', 'Line 1: I cannot read `x`'],
  ['102\n11\n', 'Line 1: I cannot read `2`'],
  ['11\r\n\r\nword\r\n', 'Line 3: I cannot read `w`'],
  ['id,word\n1,10011\n', 'Line 2 has several columns'],
  ['# nothing\n', 'holds no word'],
  ['1^1000000\n'.repeat(9), 'Line 9: together the lines pass the limit'],
])('the file %j is refused: %s', (text, cause) => {
  expect(() => parseWordFile(Buffer.from(text), false)).toThrow(cause);
});

test('a title above the heading, and a code fence around all, are skipped too', () => {
  expect(parseWordFile(Buffer.from(`\`\`\`\nMy list\n\nword\n${LINES}\`\`\`\n`), false)).toEqual({
    lines: LINES,
    note: 'Skipped line 2 as a heading: `My list`. Skipped line 4 as a heading: `word`.',
  });
});

test('join makes one word, within the limit of one', () => {
  expect(parseWordFile(Buffer.from(LINES), true).lines).toBe('10011001111010\n');
  expect(() => parseWordFile(Buffer.from('1^1000000\n1'), true)).toThrow(
    'Line 2: together the lines pass the limit of 1,000,000',
  );
});

test('a file that is not text says so', () => {
  expect(() => decodeText(Buffer.from('PK\x03\x04\x14\0\0\0\x08\0 and much more that follows'))).toThrow(
    'not a text file',
  );
});
