import { code } from './format.js';

/** The fewest insertions, deletions, changes and swaps of neighbours that turn one text into the other. */
function editDistance(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      const changed = rows[i - 1][j - 1] + Number(from[i - 1] !== to[j - 1]);
      const swapped = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      row.push(Math.min(changed, rows[i - 1][j] + 1, row[j - 1] + 1, swapped ? rows[i - 2][j - 2] + 1 : Infinity));
    }
    rows.push(row);
  }
  return rows[from.length][to.length];
}

/** A question to add after a sentence, such as " Did you mean `test`?". Empty where no name is near. */
export function didYouMean(typed: string, names: readonly string[]): string {
  const text = typed.slice(0, 40).toLowerCase();
  const nearest = names
    .map((name) => ({ name, slips: text.length > 2 && name.startsWith(text) ? 1 : editDistance(text, name) }))
    .filter(({ name, slips }) => slips <= (text.length > 4 ? 2 : 1) && slips < name.length)
    .sort((a, b) => a.slips - b.slips)[0];
  return nearest ? ` Did you mean ${code(nearest.name)}?` : '';
}
