import { InputError } from '../text/errors.js';
import { figure } from '../text/format.js';

// JSON, Python, NumPy and R write lists in nearly the same way, so one lenient parser reads them all. JSON.parse would
// not do even for JSON: it rounds a word that is written as a number.

/** A number or a constant stays the text that it was written as. */
export type Literal = string | Literal[] | Map<string, Literal>;

const MAX_DEPTH = 50;
/** Each costs time and memory out of all proportion to its two characters. */
const MOST_COLLECTIONS = 500_000;
const CLOSERS: Record<string, string> = { '[': ']', '(': ')', '{': '}' };
/** Comments count as space, and so do a code fence and what was typed at Python's prompt. */
const SPACE = /(?:\s+|(?:#|\/\/|```|>>> ).*){0,1000}/y;
const LINE_END = /[,;]?[ \t]*(?:#.*)?(?:\n|$)/y;
/** A bracket, with the name of any function that only makes a list. */
const OPENER = /(?:(?:np\.|numpy\.)?array|c|list|tuple|set|frozenset)?[[({]/y;
const BARE = /[\p{L}\p{N}_.+-]+/uy;
const ASSIGNMENT = /(?:(?:const|let|var) )?[a-z_][\w.]{0,40} *(?:=|:=|<-) *|Out ?\[\d+\] ?[:=] */iy;

/** The text is no literal. `index` is where that showed. */
export class NotALiteral extends Error {
  constructor(readonly index: number) {
    super('Not a literal');
  }
}

function unescaped(text: string): string {
  const named: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };
  return text.replace(/\\(?:u([\da-fA-F]{4})|(["'\\/nrtbf]))/g, (_, hex?: string, letter = '') =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (named[letter] ?? letter),
  );
}

class Parser {
  private index = 0;
  private collections = 0;

  constructor(private readonly text: string) {}

  /** One value, or several that each begin a line, as in JSON Lines. */
  values(): Literal[] {
    const values: Literal[] = [];
    while (this.peek() !== undefined) {
      if (!(this.text[this.index] in CLOSERS)) this.take(ASSIGNMENT);
      const value = this.value(0);
      if (typeof value === 'string') throw new NotALiteral(this.index);
      values.push(value);
      if (this.take(LINE_END) === undefined) throw new NotALiteral(this.index);
    }
    return values;
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.index;
    if (!pattern.test(this.text)) return undefined;
    const start = this.index;
    this.index = pattern.lastIndex;
    return this.text.slice(start, this.index);
  }

  private peek(): string | undefined {
    while (this.text[this.index] === ' ') this.index++;
    const next = this.text[this.index];
    if (next < ' ' || next > '~' || next === '#' || next === '/' || next === '`' || next === '>') this.take(SPACE);
    return this.text[this.index];
  }

  private value(depth: number): Literal {
    const first = this.peek();
    if (first === '"' || first === "'") return this.quoted(first);
    if (first === undefined || depth > MAX_DEPTH) throw new NotALiteral(this.index);
    const opener = first < 'A' && first !== '(' ? undefined : this.take(OPENER);
    if (opener) return this.collection(opener, depth + 1);
    const bare = this.take(BARE);
    if (bare === undefined) throw new NotALiteral(this.index);
    // Python's b'0011' and u'0011'.
    const quote = this.text[this.index];
    return (bare === 'b' || bare === 'u') && (quote === '"' || quote === "'") ? this.quoted(quote) : bare;
  }

  private quoted(quote: string): string {
    const start = this.index + 1;
    let hasEscapes = false;
    for (let end = start; end < this.text.length && this.text[end] !== '\n'; end++) {
      if (this.text[end] === quote) {
        this.index = end + 1;
        return hasEscapes ? unescaped(this.text.slice(start, end)) : this.text.slice(start, end);
      }
      if (this.text[end] !== '\\') continue;
      hasEscapes = true;
      end++;
    }
    throw new NotALiteral(start);
  }

  private collection(opener: string, depth: number): Literal {
    if (++this.collections > MOST_COLLECTIONS) {
      throw new InputError(`That file has more than ${figure(MOST_COLLECTIONS)} lists and records. Save it as CSV.`);
    }
    const closer = CLOSERS[opener[opener.length - 1]];
    const items: Literal[] = [];
    let fields: Map<string, Literal> | undefined;
    while (this.peek() !== closer) {
      if (opener.length > 1 && this.take(/dtype=[^)]{0,20}/y)) continue;
      const item = this.value(depth);
      if (this.peek() === ':' && typeof item === 'string') {
        this.index++;
        const value = this.value(depth);
        // Sage prints a list of words as [word: 0011, word: 110].
        if (closer !== '}') items.push(value);
        else if (fields?.has(item)) throw new NotALiteral(this.index);
        else fields = (fields ?? new Map()).set(item, value);
      } else if (item === '...') throw new NotALiteral(this.index);
      else items.push(item);
      if (this.peek() === ',') this.index++;
    }
    if (fields && items.length > 0) throw new NotALiteral(this.index);
    this.index++;
    // The list in set([…]) is the value itself.
    return fields ?? (opener.length > 1 && items.length === 1 && Array.isArray(items[0]) ? items[0] : items);
  }
}

export function parseLiterals(text: string): Literal[] {
  return new Parser(text).values();
}
