import { InputError } from '../../text/errors.js';
import { code, counted, echo } from '../../text/format.js';
import { ROW_NAMES, toRows, UNKNOWN } from './grid.js';

const BLANKS = /[._?\-–—·•*x]/gi;

/** Takes off what stands around a row on a board: its name, its arrow and count, the brackets and the warning mark. */
function withoutMargins(line: string): string {
  return line
    .replace(/^\s*([A-H]\b:?|\d[):]\s)/i, '')
    .replace(/^\s*\d\s*>|<\s*\d/g, '')
    .replace(/[[\]!`"']/g, '');
}

/** All cells of a grid, from its rows as a person types or pastes them. */
export function readRows(typed: string, size: number): string {
  // A phone turns three dots into one character, which this undoes, and two hyphens into a dash.
  const text = typed
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replaceAll('—', '--');
  // Counts are 2 or more, so the lines above and below a pasted board hold no symbol.
  const lines = text
    .split(/[\r\n/;]/)
    .map(withoutMargins)
    .filter((line) => /[^\s2-8KLMNPQRSv^]/.test(line));
  let rows = lines.map((line) => line.replace(/[\s,|]/g, '').replace(BLANKS, UNKNOWN));
  if (rows.length === 1) {
    const spaced = lines[0]
      .replace(BLANKS, UNKNOWN)
      .split(/[\s,|]+/)
      .filter(Boolean);
    if (spaced.length === size) rows = spaced;
    else if (rows[0].length === size * size) rows = toRows(rows[0], size);
  }
  if (rows.length !== size)
    throw new InputError(
      `I read ${counted(rows.length, 'row')}, and the grid has ${size}. Write one a line, with ${code(UNKNOWN)} for a blank.`,
    );
  for (const [i, row] of rows.entries()) {
    const [strange] = /[^01.]/u.exec(row) ?? [];
    if (strange)
      throw new InputError(
        `Row ${ROW_NAMES[i]} holds ${echo(strange)}. A cell is 0, 1, or ${code(UNKNOWN)} for a blank.`,
      );
    if (row.length !== size)
      throw new InputError(`Row ${ROW_NAMES[i]}, ${echo(row)}, has ${counted(row.length, 'cell')}, not ${size}.`);
  }
  return rows.join('');
}
