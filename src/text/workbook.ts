import type { CellObject } from 'write-excel-file/node';
import { UserError } from './errors.js';
import { figure } from './format.js';

/** A string is always text, whatever it looks like. A date is shown as its time in UTC. */
export type TypedCell = string | number | boolean | Date | null | undefined;
type Rows = readonly (readonly TypedCell[])[];

export interface WorkbookOptions {
  /** On the sheet's tab: at most 31 characters, and none of []/\:*? */
  name: string;
  /** The first row is bold, and stays in view. */
  hasHeading: boolean;
}

// Excel's limits. It calls a workbook that passes one of them damaged.
const MOST_ROWS = 1_048_576;
const MOST_COLUMNS = 16_384;
const LONGEST_TEXT = 32_767;

const ROWS_MEASURED = 500;
const NARROWEST = 6;
const WIDEST = 40;
const DAY_FORMAT = 'yyyy-mm-dd';
const TIME_FORMAT = 'yyyy-mm-dd hh:mm';

export function fitsWorkbook(rows: Rows): boolean {
  const fits = (cell: TypedCell): boolean => typeof cell !== 'string' || cell.length <= LONGEST_TEXT;
  return rows.length <= MOST_ROWS && rows.every((row) => row.length <= MOST_COLUMNS && row.every(fits));
}

function storedText(text: string): string {
  // A spreadsheet reads _x0041_ as "A", unless its first underscore is itself written in that way. The package
  // would drop control codes and U+FFFD without a trace, so a question mark stands for each.
  const escaped = text.replace(/_(?=x[0-9a-f]{4}_)/gi, '_x005F_').replace(/[^\P{Cc}\t\r\n]|\ufffd/gu, '?');
  // The package looks texts up in a plain object, where it finds "constructor". It drops the NUL after the look-up.
  return escaped in Object.prototype ? `${escaped}\0` : escaped;
}

function dateFormat(date: Date): string {
  if (date.toISOString().endsWith('T00:00:00.000Z')) return DAY_FORMAT;
  return date.getUTCSeconds() === 0 ? TIME_FORMAT : `${TIME_FORMAT}:ss`;
}

function cellOf(value: TypedCell): CellObject | null {
  if (value === undefined || value === null || value === '') return null;
  // With the format "@", 0011 stays text when someone edits the cell.
  if (typeof value === 'string') return { value: storedText(value), format: '@' };
  return value instanceof Date ? { value, format: dateFormat(value) } : { value };
}

/** In characters. A date in too narrow a column is shown as ####. */
function columnWidths(rows: Rows): { width: number }[] {
  const widths: number[] = [];
  for (const row of rows.slice(0, ROWS_MEASURED)) {
    for (const [i, cell] of row.entries()) {
      const { length } = cell instanceof Date ? dateFormat(cell) : String(cell ?? '');
      widths[i] = Math.min(WIDEST, Math.max(widths[i] ?? NARROWEST, length + 3));
    }
  }
  return widths.map((width) => ({ width }));
}

/**
 * The bytes of an .xlsx file with one sheet. Its cells have types, so text needs no apostrophe and numbers open in
 * every locale. It computes without a pause, so call it in a task: `workbookOf` does.
 */
export async function writeWorkbook(rows: Rows, { name, hasHeading }: WorkbookOptions): Promise<Uint8Array> {
  if (!fitsWorkbook(rows)) {
    throw new UserError(
      `A workbook holds at most ${figure(MOST_ROWS)} rows, ${figure(MOST_COLUMNS)} columns, and ${figure(LONGEST_TEXT)} characters in a cell.`,
    );
  }
  const { default: writeXlsxFile } = await import('write-excel-file/node');
  const cells = rows.map((row) => row.map(cellOf));
  if (hasHeading) for (const cell of cells[0] ?? []) if (cell) cell.fontWeight = 'bold';
  const sheet = { sheet: name, columns: columnWidths(rows), stickyRowsCount: hasHeading ? 1 : undefined };
  return writeXlsxFile(cells, sheet).toBuffer();
}
