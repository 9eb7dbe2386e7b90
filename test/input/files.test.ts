import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { words } from '../support/generators.js';
import { read, workbook } from './reading.js';
import { ENCODINGS, SHAPES } from './shapes.js';

const WORDS = ['11010', '0010', '1', '100111000'];
const LINES = `${WORDS.join('\n')}\n`;
const utf16 = (text) => Buffer.from(text, 'utf16le');
/** The first word has a 0, or a b-file could not show how it writes one. */
const wordLists = fc
  .tuple(words(2, 30), fc.array(words(1, 30), { minLength: 1, maxLength: 12 }))
  .map(([first, rest]) => [`${first}0`, ...rest]);

test.each(Object.keys(SHAPES))('any words saved as %s, in any encoding, read back', (shape) =>
  fc.assert(
    fc.asyncProperty(wordLists, fc.constantFrom(...Object.keys(ENCODINGS)), async (list, encoding) => {
      expect((await read(ENCODINGS[encoding](SHAPES[shape](list).replace(/^\ufeff/, '')))).words).toEqual(list);
    }),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 2500) / 100 },
  ),
);

test('any words saved in a workbook read back', () =>
  fc.assert(
    fc.asyncProperty(wordLists, async (list) => {
      const rows = [['Class 3'], [], [null, 'no', 'Answer'], ...list.map((word, i) => [null, i, word])];
      expect((await read(workbook({ Notes: [['see the next sheet']], Data: rows }))).words).toEqual(list);
    }),
    { numRuns: 10 },
  ));

test.each([
  ['no last line end', LINES.trim()],
  ['UTF-16LE with no mark', utf16(LINES)],
  ['UTF-16BE with no mark', utf16(LINES).swap16()],
  ...['\r\r\n', '\u2028'].map((end) => [JSON.stringify(end), LINES.replaceAll('\n', end)]),
  ['blank lines and comments', `# mine\n\n# n = 10\n${LINES.replace('\n', '  # the first\n \t\n')}\n`],
  ['a comment in a legacy code page', Buffer.from(`# Lipt\xe1k\n${LINES}`, 'latin1')],
  ['quotes and empty cells', '"11010",,\n"0010";;\n,,\n1\n100111000\n\x1a'],
])('a file with %s gives the same words, and needs no note', async (_, content) => {
  expect(await read(content)).toEqual({ words: WORDS, note: undefined });
});

test.each([
  'word',
  'w',
  'Words of length 10',
  'Wörter',
  '单词',
  'data',
  'table 1',
  'n = 10',
  'Words, sorted',
  'B',
  'V1',
  '100 words',
])('the heading %j is skipped with a note', async (heading) => {
  const note = `Skipped line 2 as a heading: \`${heading}\`.`;
  expect(await read(`\n${heading}\n${LINES}`)).toEqual({ words: WORDS, note });
});

test.each([
  ['```\nMy list\n\nword\n11\n```', ['11'], 'lines 2 and 4 as a heading: `My list`, `word`.'],
  ['1101 0010 11\n', ['1101001011'], 'Joined the groups of symbols in line 1 into one word.'],
  ['10\n1101 01\n0011 1\n', ['10', '110101', '00111'], 'in lines 2 and 3 into one word each'],
  ['10\n110,0\n001,1\n', ['10', '1100', '0011'], 'in lines 2 and 3 into one word each'],
  ['110\n#2 101\n', ['110'], 'Skipped line 2 as a comment: `#2 101`'],
  ['word: 011\n110\n', ['011', '110'], 'labels such as `word:`'],
  ['id,word\n1,\n2,011\n3,NA\n', ['011'], 'Read 1 word from column `word`. Skipped lines 2 and 4, with no word.'],
  ['Week 1\ns1 011\ns2 110\n', ['011', '110'], 'Skipped line 1 as a heading: `Week 1`'],
  ['Week,10\nname,word\nAnn,011\n', ['011'], 'Skipped line 1 as a heading: `Week 10`'],
  ['1  101\n2  110  swap 2 and 3\n', ['101', '110'], 'from column 2'],
  ['  [,1] [,2]\n[1,] 1 0\n[2,] 0 1\n  [,3]\n[1,] 0\n[2,] 1\n', ['100', '011'], 'Read 2 words'],
  [',0,1,2\n0,1,1,0\n1,0,1,1\n', ['110', '011'], 'columns `0` to `2`, a symbol from each'],
  ['id,word\n1,011\nid,word\n1,110\n', ['011', '110'], 'Skipped line 3 as a heading: `id word`'],
  ['[{"id": "a", "word": 110}]', ['110'], 'stored as numbers'],
  ['My words\n1101 0\n0011 1\n', ['11010', '00111'], 'Joined the groups'],
  ['Binary word\n1101 0010\n', ['11010010'], 'Joined the groups'],
  ['word form\n011 110\n', ['011'], 'from column `word`'],
  ['code,is word\n011,1\n', ['011'], 'from column `code`'],
  ['word,,\n1,1,0\n0,1,\n', ['110', '01'], 'a symbol from each'],
  ['My words\n1 0\n', ['10'], 'Skipped line 1'],
  ['word\n1110 1\n1111 0\n', ['11101', '11110'], 'Joined the groups'],
  ['word,,\n[1, 0, 1]\n', ['101'], 'Skipped line 1'],
  ['(1) (10)\n(0) (10)\n', ['110', '010'], 'Joined the groups'],
  ['word,form\n011,110\n', ['011'], 'Left out column `form`'],
  ['word,code\nyes,011\nno,110\n', ['011', '110'], 'from column `code`'],
  ['["1", "0", "1"]', ['101'], 'single symbols as one word'],
  ['[11111111111111111111110, 101]', ['11111111111111111111110', '101'], 'Read 2 words from a list'],
  ['[["110", "011"], ["101"]]', ['110', '011', '101'], 'Read 3 words'],
  ['1 12\n2 221\n', ['10', '001'], 'I read 2 as 0'],
  ['Fibonacci(5)\nthue-morse(4)\n', ['01001', '0110'], 'The form is that of this prefix'],
  [Buffer.from('name,word\nZo\xeb,011\n', 'latin1'), ['011'], 'Windows-1252'],
  [workbook({ S: [['word'], [11010100000000], [11]] }), ['11010100000000', '11'], 'leading 0s are lost'],
])('a reading that may surprise is noted: %#', async (content, words, note) => {
  expect(await read(content)).toEqual({ words, note: expect.stringContaining(note) });
});

const PAIRS = 'left,right\n110,0011\n101,0111\n';
const TWO_SHEETS = workbook({ Monday: [['110']], Tuesday: [['011']] });

test.each([
  [PAIRS, { column: 'RIGHT' }, ['0011', '0111']],
  [PAIRS, { column: '1' }, ['110', '101']],
  [PAIRS, { column: 'B', join: true }, ['00110111']],
  ['110,0\n011,1\n', { column: '1' }, ['110', '011']],
  ['110 0\n011 1\n', { column: '2' }, ['0', '1']],
  ['word\n110\n', { column: 'word' }, ['110']],
  [TWO_SHEETS, { sheet: 'tuesday' }, ['011']],
  [TWO_SHEETS, { sheet: '1' }, ['110']],
  [LINES, { join: true }, [WORDS.join('')]],
])('an option settles the reading: %#', async (content, options, words) => {
  expect((await read(content, options)).words).toEqual(words);
});

test.each([
  ['1O01\n11\n', 'Line 1: I cannot read `O` at position 2'],
  ['abxa\nab\n', 'Line 1: I cannot read `x`'],
  ['102\n11\n', 'Line 1: I cannot read `2`'],
  ['11\r\n\r\n10w\r\n', 'Line 3: I cannot read `w`'],
  ['1. 11\n2. 1x\n', 'Line 2: I cannot read `x` at position 2'],
  ['1101 0010\n1100 0x10\n', 'Line 2: I cannot read `x`'],
  ['1101 0x10\n', 'Line 1: I cannot read `x`'],
  ['1 0 2 1\n', 'Line 1: I cannot read `2`'],
  ['id,word,ok\n1,1O011,1\n2,110,0\n', 'Line 2: I cannot read `O`'],
  ['word,ok\n12,1\n13,0\n', 'Line 2: I cannot read `2`'],
  ['note,word\n"a\nb",110\nc,12\n', 'Line 4: I cannot read `2`'],
  ['id,word\n1,110\n2,1,0,1\n', 'Line 3: it has 4 cells, but the table has 2 columns'],
  ['id word ok\ns1 110 1\ns2 101 1\ns3 0\n', 'Line 4: it has 2 cells'],
  ['id,word\n1,110\n2,"101\n3,11\n', 'Line 3: a quotation mark is not closed'],
  ['id;word\n1;1,10101E+13\n', 'Line 2: `1,10101E+13` is a number in scientific notation'],
  [workbook({ S: [['word'], ['110'], [1.10101e17]] }), 'Row 3: `1.10101e+17` is a number in scientific notation'],
  ['id,word\n1,1,0,1\n', 'Line 2: it has 4 cells'],
  ['011 is not normal\n110\n101\n', 'Line 1: I cannot read `i`'],
  ['id,word\n1,110.0\n', 'Line 2: `110.0` is a number'],
  ['x,y,z\n1,0,1\n1,,1\n', 'Line 3: I cannot read `?` at position 2'],
  ['["110", "12"]', 'Item 2: I cannot read `2`'],
  ['[\n"110",\n"101"', 'Line 3: this begins as a JSON or Python list'],
  ['["110", "101"', 'Line 1: this begins as a JSON or Python list'],
  [PAIRS, 'Columns `left` and `right` may each hold the words.\n- With `column:1` it begins `110`, `101`.'],
  ['110;011\n', 'Columns 1 and 2 may each'],
  ['name,passed\nAnn,1\nBo,0\nCy,0\n', 'No column clearly holds words'],
  ['1 2\n2 3\n3 5\n', 'Line 1: I cannot read `2`'],
  [TWO_SHEETS, 'Several sheets may hold words: `Monday` and `Tuesday`.\n- With `sheet:Monday` it begins `110`.'],
  ['# nothing\n', 'holds no word'],
  ['[]', 'no word'],
  ['1^1000000\n'.repeat(9), 'Line 9: together the lines pass the limit'],
  ['\x89PNG\0\0\0 and much more that follows', 'not a text file'],
  [Buffer.from('\xd0\xcf\x11\xe0', 'latin1'), 'old Office file'],
  [zipSync({ 'a.txt': new Uint8Array(1), 'b.txt': new Uint8Array(1) }), 'an archive or a document'],
  [gzipSync(LINES).subarray(0, -6), 'damaged'],
  [TWO_SHEETS.subarray(0, -30), 'damaged'],
])('a file is refused with its cause: %#', (content, cause) => expect(read(content)).rejects.toThrow(cause));

test.each([
  [PAIRS, { column: 'middle' }, 'no column `middle`. The columns are `left` and `right`'],
  [LINES, { column: '2' }, 'has one column'],
  [LINES, { sheet: '2' }, 'no workbook'],
  [TWO_SHEETS, { sheet: '3' }, 'no sheet `3`'],
  ['1^1000000\n1', { join: true }, 'Line 2: together the lines pass the limit of 1,000,000'],
])('an option that does not fit is refused: %#', (content, options, cause) =>
  expect(read(content, options)).rejects.toThrow(cause),
);

test('a long table keeps its quoted line breaks and its line numbers from piece to piece', async () => {
  const list = Array.from({ length: 3000 }, (_, i) => i.toString(2));
  const text = SHAPES['CSV with ids'](list).replace(/^\d+/gm, `"${'a long\n'.repeat(10)}$&"`);
  expect((await read(text)).words).toEqual(list);
  await expect(read(`${text}0,12\n`)).rejects.toThrow('Line 33,002:');
});

describe('the limits hold after unpacking', () => {
  const filler = '1'.repeat(2 ** 23 + 1);
  const shared = { 'xl/sharedStrings.xml': `<sst><si><t>${'1'.repeat(100_000)}</t></si></sst>` };
  const sharing = Array.from({ length: 100 }, (_, i) => `<row><c r="A${i + 1}" t="s"><v>0</v></c></row>`).join('');

  test.each([
    ['a gzip', () => gzipSync(filler), 'once it is unpacked'],
    ['a workbook', () => workbook({ S: [[filler]] }), 'once it is unpacked'],
    ['cells that share a text', () => workbook({ S: sharing }, shared), 'once it is unpacked'],
    ['one far cell', () => workbook({ S: '<row r="900000"><c r="XFD900000"><v>1</v></c></row>' }), 'spans more than'],
    ['a row past the last', () => workbook({ S: '<row r="1e9"/>' }), 'damaged'],
  ])('%s', (_, make, cause) => expect(read(make())).rejects.toThrow(cause));

  test('a far cell that is only formatted costs nothing', async () => {
    const rows = '<row r="1"><c r="A1"><v>110</v></c></row><row r="9000"><c r="XFD9000"/></row>';
    expect((await read(workbook({ S: rows }))).words).toEqual(['110']);
  });
});
