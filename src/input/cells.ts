import { isScientific, looksLikeWord } from './words.js';

const WORD_NAMES =
  /^(?:w|words?|wort|wörter|worte|binärwort|mots?|palabras?|palavras?|parol[ae]|woord(?:en)?|słow[oa]|slovo|ord|sana|слов[оа]|[单單][词詞]|単語|단어|(?:bit)?strings?|bits|binary|sequences?|seq)$/;
/** Columns that hold numbers, which may by chance have only the digits 0 and 1. */
const NUMBER_NAMES =
  /^(?:[ndk]|id|no|nr|num|number|index|rank|row|len|length|size|weight|ones|zeros|count|total|score|points|marks?|grade|page|zip|year)$/;
const MISSING = /^(?:|n\/?a|#n\/a|nan|null|none|[-–—]|['"]{2})$/i;

function nameParts(heading: string): string[] {
  const spaced = heading.slice(0, 100).replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
  return spaced.toLowerCase().match(/\p{L}+/gu) ?? [];
}

/** `id`, `Word length`, `student_no` */
export function isNumberHeading(heading: string): boolean {
  return NUMBER_NAMES.test(nameParts(heading).at(-1) ?? '');
}

/** `word`, `Binary word`, `word_2`, `Wort` */
export function isWordHeading(heading: string): boolean {
  return WORD_NAMES.test(nameParts(heading).at(-1) ?? '');
}

/** A heading is at least half letters that no word uses. `1O01` and `abxa` are slips, which must be reported. */
export function isHeading(text: string): boolean {
  const sample = text.slice(0, 200);
  const foreign = sample.match(/[^\P{L}abAB]/gu)?.length ?? 0;
  const symbols = sample.match(/[01abAB]/g)?.length ?? 0;
  return (foreign > symbols || (foreign === symbols && foreign > 1)) && !looksLikeWord(text);
}

/** A cell without a comment after it, Markdown's emphasis, or a spreadsheet's `="…"` or `'` before it. */
export function unwrapped(cell = ''): string {
  if (/^[01]+$/.test(cell)) return cell;
  const comment = cell.search(/\s#/);
  const text = (comment < 0 ? cell : cell.slice(0, comment)).trim();
  return text.replace(/^\*\*(.+)\*\*$|^="(.*)"$|^'(\d+)$/, '$1$2$3');
}

export function isMissing(cell: string): boolean {
  return cell.length <= 4 && MISSING.test(cell);
}

/** A word that a spreadsheet has spoilt counts, so that its column is chosen and the damage is reported. */
export function holdsWord(cell: string): boolean {
  return looksLikeWord(cell) || isScientific(cell) || /^[01]{3,}\.0$/.test(cell);
}
