import { InputError } from '../text/errors.js';
import { code, figure } from '../text/format.js';

const MAX_NESTING = 100;
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const DECORATION = `[\\s\\p{Cf},_'"\`|‘’‚“”„«»‹›]`;

const TOKEN = new RegExp(
  [
    `${DECORATION}{1,4096}`,
    '(?<digits>[01]+)',
    '(?<letters>[abAB]+)',
    '(?<open>[([{<⟨])',
    '(?<close>[)\\]}>⟩])',
    `\\^ *(?<power>[0-9]+|\\{[0-9]+\\}|\\([0-9]+\\))`,
    `(?<raised>[${SUPERSCRIPTS}]+)`,
  ].join('|'),
  'uy',
);
const BINARY_PREFIX = new RegExp(`^((?:${DECORATION}|[([{<⟨]){0,200})0[bB](?=_?[01])`, 'u');

/** Full-width forms become ASCII, each in its own place. */
function narrow(text: string): string {
  return text.replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0));
}

/** The character at `index`, and its position as a person counts. */
function pointAt(text: string, index: number): string {
  const character = String.fromCodePoint(text.codePointAt(index) ?? 0);
  const invisible = /[\p{C}\p{M}]/u.test(character);
  const name = invisible
    ? `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`
    : code(character);
  let position = 1;
  for (const _ of text.slice(0, index)) position++;
  return `${name} at position ${figure(position)}`;
}

function tooLong(limit: number): InputError {
  return new InputError(`That word is too long: the limit here is ${figure(limit)} symbols.`);
}

/**
 * Reads a word as people type it: `1 0 0 1 1`, `0b10011`, `abbaa`, `1^3 0^2`, `(10)¹⁴`. Returns its 0s and 1s.
 * Throws an InputError that names the first character that it cannot read.
 */
export function parseWord(typed: string, limit: number): string {
  if (/^[01]+$/.test(typed)) {
    if (typed.length > limit) throw tooLong(limit);
    return typed;
  }
  const text = narrow(typed).replace(BINARY_PREFIX, '$1  ');
  /** What was read before each bracket that is still open. */
  const outer: string[] = [];
  let word = '';
  /** The symbol or group just read, which a power may yet repeat; it is not in `word`. */
  let base: string | undefined;
  let length = 0;
  let alphabet: 'digits' | 'letters' | undefined;
  let afterPower = false;

  for (let index = 0; index < text.length; index = TOKEN.lastIndex) {
    TOKEN.lastIndex = index;
    const token = TOKEN.exec(text)?.groups;
    const refuse = (why: string): InputError => new InputError(`I cannot read ${pointAt(typed, index)}: ${why}.`);
    if (!token) {
      throw refuse(text[index] === '^' ? 'a power needs a number after it' : 'a word is made of 0s and 1s');
    }

    const exponent =
      token.power?.replace(/\D/g, '') ?? token.raised?.replace(/./g, (d) => `${SUPERSCRIPTS.indexOf(d)}`);
    if (exponent !== undefined) {
      if (afterPower)
        throw refuse(`it is unclear where the power before it ends. Leave a space, as in ${code('1^3 0^2')}`);
      if (base === undefined) throw refuse('a power needs a symbol or a bracketed group before it');
      const times = Math.min(Number(exponent), limit + 1);
      length += base.length * (times - 1);
      if (length > limit) throw tooLong(limit);
      word += base.repeat(times);
      base = undefined;
      afterPower = true;
      continue;
    }

    const symbols = token.digits ?? token.letters?.replace(/a/gi, '1').replace(/b/gi, '0');
    if (symbols === undefined && !token.open && !token.close) continue;
    word += base ?? '';
    base = undefined;
    afterPower = false;
    if (symbols !== undefined) {
      const used = token.digits ? 'digits' : 'letters';
      if (alphabet && alphabet !== used) throw refuse('write the word in 0 and 1, or in a and b, not in both');
      alphabet = used;
      length += symbols.length;
      // The last symbol may yet vanish under a power of 0.
      if (length > limit + 1) throw tooLong(limit);
      word += symbols.slice(0, -1);
      base = symbols.slice(-1);
    } else if (token.open) {
      if (outer.push(word) > MAX_NESTING) throw refuse(`more than ${MAX_NESTING} brackets are open`);
      word = '';
    } else if (outer.length > 0) {
      base = word;
      word = outer.pop() ?? '';
    }
  }

  if (length > limit) throw tooLong(limit);
  if (length === 0) throw new InputError('There is no word here: write at least one 0 or 1.');
  return outer.join('') + word + (base ?? '');
}
