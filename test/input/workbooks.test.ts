import { expect, test } from 'vitest';
import { zipEntries } from '../../src/input/archives.js';
import { readWorkbook } from '../../src/input/workbooks.js';
import { read, rowXml, workbook } from './reading.js';

const inline = (xml) => `<c t="inlineStr"><is>${xml}</is></c>`;
const run = (text, align) => `<r>${align ? `<rPr><vertAlign val="${align}"/></rPr>` : ''}<t>${text}</t></r>`;
const PARTS = {
  'xl/sharedStrings.xml': `<sst><si><t>x</t></si><si>${run('(10)')}${run('3', 'superscript')}<rPh><t>11</t></rPh></si></sst>`,
  'xl/styles.xml':
    '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0000"/><numFmt numFmtId="165" formatCode="0 &quot;days&quot;"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="22"/><xf numFmtId="165"/></cellXfs></styleSheet>',
};

test.each([
  ['CDATA', inline('<t><![CDATA[0<1]]>1</t>'), '0<11'],
  ['entities and escapes', inline('<t>a&amp;b_x000A_&#233;</t>'), 'a&b\né'],
  ['a superscript', inline(run('0') + run('12', 'superscript') + run('1')), '0¹²1'],
  ['a subscript', inline(run('11') + run('10', 'subscript')), '11₁₀'],
  ['a shared text with a reading aid', '<c t="s"><v>1</v></c>', '(10)³'],
  ['an ISO time', '<c t="d"><v>2026-02-03T04:05:06Z</v></c>', '2026-02-03T04:05:06Z'],
  ['a date', '<c s="2"><v>46056.5</v></c>', new Date('2026-02-03T12:00Z')],
  ['a time of day', '<c s="2"><v>0.75</v></c>', '18:00:00'],
  ['a number with a unit', '<c s="3"><v>4</v></c>', 4],
  ['a number shown with leading 0s', '<c s="1"><v>11</v></c>', '0011'],
  ["a formula's value", '<c t="str"><f>A2&amp;"1"</f><v>01</v></c>', '01'],
  ['a truth value', '<c t="b"><v>1</v></c>', true],
  ['a prefix on each name', '<x:c xmlns:x="y"><x:v>5</x:v></x:c>', 5],
])('a cell with %s is read as it shows', (_, xml, value) => {
  expect(readWorkbook(zipEntries(workbook({ S: `<row>${xml}</row>` }, PARTS))).rows).toEqual([[value]]);
});

test('a row or a cell with no address follows the one before', () => {
  const xml = '<row r="2"><c r="B2"><v>1</v></c><c/><c><v>2</v></c></row><row/><row><c><v>3</v></c></row>';
  const { rows } = readWorkbook(zipEntries(workbook({ S: xml })));
  expect(rows).toEqual([undefined, [undefined, 1, undefined, 2], undefined, [3]]);
});

test("a chart's own sheet is passed over", async () => {
  const links =
    '<Relationships><Relationship Id="r0" Type="x/chartsheet" Target="chart.xml"/><Relationship Id="r1" Type="x/worksheet" Target="/xl/s1.xml"/></Relationships>';
  const book = workbook({ Chart: [['111']], Data: [['0011']] }, { 'xl/_rels/workbook.xml.rels': links });
  expect((await read(book)).words).toEqual(['0011']);
});

test('a sheet whose XML is broken is refused, not read in part', async () => {
  await expect(read(workbook({ S: `${rowXml(['110'], 0)}<row><c></row>` }))).rejects.toThrow('damaged');
});
