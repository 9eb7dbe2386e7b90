import { code, figure } from '../text/format.js';

// Spaces, commas and quotes may stand within a word, so several words side by side are read as one. That needs a note.

const LONGEST_SAMPLE = 10_000;
const SEVERAL_SYMBOLS = /[01ab]{2}/i;

/** Whether separators cut a text into groups that could each be a word: `1101 0010`, but not `1 0 1` or `1^3 00`. */
export function hasGroups(text: string, separators = /[\s,|]+/): boolean {
  const sample = text.slice(0, LONGEST_SAMPLE).replace(/^\W*0b/i, '');
  if (/[\^⁰¹²³⁴-⁹\\]|[c-z]/i.test(sample)) return false;
  const groups = sample.split(separators).filter((group) => /[01ab]/i.test(group));
  return groups.length > 1 && groups.some((group) => SEVERAL_SYMBOLS.test(group));
}

/** A note for a typed word that may have been meant as several. Spaces alone are the usual way to group symbols. */
export function joiningNote(typed: string): string | undefined {
  const text = typed.trim();
  let lines = 0;
  for (const _ of text.matchAll(/\S[^\r\n]*/g)) lines++;
  if (lines > 1) {
    return `I joined ${figure(lines)} lines into one word. For an answer to each line, use ${code('pnw file -')}.`;
  }
  if (/^[([]\w[)\]]\s|^\w{1,3}\)\w/.test(text))
    return 'I read what stands before the first closing bracket as symbols, not as a label.';
  return hasGroups(text, /[,\t]|['"”’] +['"“‘]/)
    ? `I joined the items of that list into one word. For an answer to each, use ${code('/pnw file')}.`
    : undefined;
}
