import { zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/node';
import { InputError } from '../text/errors.js';
import { echo, figure } from '../text/format.js';
import { damaged, tooLargeUnpacked } from './archives.js';
import { MAX_FILE_BYTES } from './limits.js';
import { looksLikeWord } from './words.js';

/** The library fills in every empty cell up to the last row and column, so a single far cell could cost gigabytes. */
const MOST_CELLS = 2 ** 21;
/** A spreadsheet keeps 15 digits of a number. */
const FIRST_ROUNDED_NUMBER = 1e15;
const NEEDED_PART = /^xl\/(?!theme|drawings|charts|pivot|calcChain|externalLinks|comments).*\.xml(\.rels)?$/;
/** The address of a row or a cell, and a mark where that element is empty. */
const ADDRESS = /\sr\s*=\s*["']([^"'<]*)["'](?=[^<]{0,400}?(\/>\s*<|>\s*<\/(?:\w+:)?(?:row|c)>)|)/g;

export interface Sheet {
  name: string;
  rows: string[][];
  /** The columns that have a cell stored as a number. */
  numberColumns: Set<number>;
}

/** How many cells the library will make for a sheet. */
function areaOf(xml: string): number {
  let [lastRow, rows, columns] = [0, 0, 0];
  for (const [, address, isEmpty] of xml.matchAll(ADDRESS)) {
    const [, letters, digits] = /^([A-Z]{0,3})(\d{1,7})$/.exec(address) ?? [];
    if (!digits) throw damaged();
    lastRow = Math.max(lastRow, Number(digits));
    if (isEmpty) continue;
    rows = Math.max(rows, Number(digits));
    let column = 0;
    for (const letter of letters) column = 26 * column + letter.charCodeAt(0) - 64;
    columns = Math.max(columns, column);
  }
  return Math.max(lastRow, rows * columns);
}

function textOf(cell: unknown): string {
  if (cell instanceof Date) return cell.toJSON()?.replace(/T00:00:00.000Z|\.000Z/, '') ?? '';
  return typeof cell === 'number' && cell >= FIRST_ROUNDED_NUMBER ? cell.toExponential() : String(cell ?? '');
}

async function readSheets(entries: Map<string, () => Buffer>): Promise<Sheet[]> {
  const parts = [...entries].filter(([name]) => NEEDED_PART.test(name)).map(([name, read]) => [name, read()] as const);
  let area = 0;
  for (const [, xml] of parts) if (xml.includes('sheetData')) area += areaOf(xml.toString());
  if (area > MOST_CELLS) {
    throw new InputError(`That workbook spans more than ${figure(MOST_CELLS)} cells. Save the words as a .csv file.`);
  }
  // The library gets only the parts that were measured.
  const sheets = await readXlsxFile(Buffer.from(zipSync(Object.fromEntries(parts), { level: 0 }))).catch(() => {
    throw damaged();
  });
  // Any number of cells may share one long text.
  let room = MAX_FILE_BYTES;
  return sheets.map(({ sheet: name, data }) => {
    const numberColumns = new Set<number>();
    const rows = data.map((row) =>
      row.map((cell, column) => {
        if (typeof cell === 'number') numberColumns.add(column);
        const text = textOf(cell);
        room -= text.length;
        if (room < 0) throw tooLargeUnpacked();
        return text;
      }),
    );
    return { name: String(name), rows, numberColumns };
  });
}

/** The sheet with the given name or number, or else the only one that holds words. */
export async function readWorkbook(entries: Map<string, () => Buffer>, wanted?: string): Promise<Sheet> {
  const sheets = await readSheets(entries);
  if (sheets.length === 0) throw damaged();
  const namesOf = (some: Sheet[]): string =>
    some
      .slice(0, 8)
      .map(({ name }) => echo(name))
      .join(', ');
  if (wanted !== undefined) {
    const named = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ?? sheets[Number(wanted) - 1];
    if (!named) throw new InputError(`There is no sheet ${echo(wanted)}. The sheets are ${namesOf(sheets)}.`);
    return named;
  }
  const holding = (shortest: number): Sheet[] =>
    sheets.filter(({ rows }) => rows.some((row) => row.some((cell) => cell.length >= shortest && looksLikeWord(cell))));
  // A 1 or a 10 on another sheet is no reason for doubt.
  const candidates = [holding(3), holding(1), sheets.slice(0, 1)].find((some) => some.length > 0) ?? [];
  if (candidates.length > 1) {
    throw new InputError(`Several sheets may hold words: ${namesOf(candidates)}. Choose one with \`sheet\`.`);
  }
  return candidates[0];
}
