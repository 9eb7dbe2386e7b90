import type { TypedCell, WorkbookOptions } from '../text/workbook.js';
import { type QueryContext, runTask, SPLIT_SECONDS } from './context.js';

const SECONDS_A_CELL = 1e-5;

/** Writes an .xlsx file on a thread. Even a small one is no quick task, since the first loads a package. */
export function workbookOf(context: QueryContext, rows: TypedCell[][], options: WorkbookOptions): Promise<Uint8Array> {
  const seconds = rows.reduce((cells, row) => cells + row.length, 0) * SECONDS_A_CELL;
  return runTask(context, seconds <= SPLIT_SECONDS ? 'medium' : 'long', 'workbooks.writeWorkbook', rows, options);
}
