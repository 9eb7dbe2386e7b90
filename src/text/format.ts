// Replies are written in a small part of Discord's Markdown, which the terminal also reads.

const LONGEST_ECHO = 60;

export function code(text: string): string {
  return `\`${text}\``;
}

export function block(lines: string | readonly string[]): string {
  return `\`\`\`\n${typeof lines === 'string' ? lines : lines.join('\n')}\n\`\`\``;
}

/** A phone wraps the lines of a code block past this width. */
export const PHONE_COLUMNS = 35;

export function fitsPhone(lines: readonly string[]): boolean {
  return lines.every((line) => line.length <= PHONE_COLUMNS);
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n');
}

/** Someone's own text, made safe to show: it cannot end its code span or the bold around it, break a line, steer a terminal or ping. */
export function echo(text: string): string {
  const characters = [...text.slice(0, 2 * LONGEST_ECHO + 2)];
  const shown = characters
    .slice(0, LONGEST_ECHO)
    .join('')
    .replace(/\s/g, ' ')
    .replaceAll('`', 'ˋ')
    .replaceAll('@', '＠')
    .replace(/\*{2,}/g, (stars) => '∗'.repeat(stars.length))
    .replace(/\p{C}/gu, '�');
  return code(characters.length > LONGEST_ECHO ? `${shown}…` : shown.trim() || ' ');
}

/** 1234567 → 1,234,567 */
export function figure(value: number | bigint): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** 1 word, 2 words */
export function counted(value: number | bigint, singular: string, plural = `${singular}s`): string {
  return `${figure(value)} ${String(value) === '1' ? singular : plural}`;
}

/** "a, b and c", or "a, b and 5 more" where these are the first of `count`. */
export function listed(names: readonly string[], count = names.length): string {
  const all = count > names.length ? [...names, `${figure(count - names.length)} more`] : names;
  return all.length > 1 ? `${all.slice(0, -1).join(', ')} and ${all.at(-1)}` : all[0];
}

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

export function duration(seconds: number): string {
  if (seconds < 120) return counted(Math.ceil(seconds), 'second');
  if (seconds < 7200) return counted(Math.round(seconds / 60), 'minute');
  return counted(Math.round(seconds / 3600), 'hour');
}

/** Lines of right-aligned columns. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => row.map((cell, column) => cell.padStart(widths[column])).join('  '));
}
