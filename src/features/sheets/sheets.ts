import type { ReplyFile } from '../../framework/reply.js';
import type { QueryContext } from '../../queries/context.js';
import { workbookOf } from '../../queries/workbooks.js';
import { capitalised } from '../../text/format.js';
import { type Cell, writeSheet } from '../../text/sheet.js';

export type SheetCell = Cell | Date;

export interface Named {
  name: string;
  userId: string;
}

const { compare } = new Intl.Collator('en', { numeric: true });
export const byName = (a: Named, b: Named): number => compare(a.name, b.name) || compare(a.userId, b.userId);

export function questionHeadings(number: number, skill: string): string[] {
  return [`Q${number}: ${skill}`, `Q${number} answer`, `Q${number} right`, `Q${number} solution`];
}

/** A time is written `2026-03-01 09:30`, which spreadsheets read as one in every locale. */
function csvCell(cell: SheetCell): Cell {
  return cell instanceof Date ? cell.toISOString().slice(0, 16).replace('T', ' ') : cell;
}

/**
 * A teacher's table, as a workbook to open and as a .csv to import elsewhere. Its first row is the heading. In the .csv
 * the columns that match `addedLater` come last, so that the older ones keep their places for whatever imports them.
 */
export async function sheetFiles(
  context: QueryContext,
  stem: string,
  rows: SheetCell[][],
  addedLater?: RegExp,
): Promise<ReplyFile[]> {
  const isLater = (column: number): number => Number(addedLater?.test(String(rows[0][column])) ?? false);
  const order = [...rows[0].keys()].sort((a, b) => isLater(a) - isLater(b));
  return [
    { name: `${stem}.xlsx`, content: await workbookOf(context, rows, { name: capitalised(stem), hasHeading: true }) },
    { name: `${stem}.csv`, content: writeSheet(rows.map((row) => order.map((column) => csvCell(row[column])))) },
  ];
}
