// Checks on the library's arguments, for callers in plain JavaScript. A wrong type is a TypeError, and a wrong value
// of the right type a RangeError.

const LONGEST_ECHO = 40;

/** `the string "8"`, `the number 3`, `an array` */
export function describe(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'object') return `an instance of ${value.constructor?.name ?? 'Object'}`;
  if (typeof value === 'function') return 'a function';
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return `the ${typeof value} ${text.length > LONGEST_ECHO ? `${text.slice(0, LONGEST_ECHO)}…` : text}`;
}

export function assertType(value: unknown, type: 'number' | 'string' | 'boolean' | 'function', name: string): void {
  if (typeof value !== type) throw new TypeError(`${name} must be a ${type}, not ${describe(value)}.`);
}

export function isOptions(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(Symbol.iterator in value);
}

/** An option that is misspelt would otherwise be ignored, and give the answer to another question. */
export function assertOptions(options: unknown, names: readonly string[]): void {
  if (!isOptions(options)) {
    throw new TypeError(
      `The options must be an object such as { ${names[0]}: ${names[0] === 'order' ? "'lex'" : 3} }, not ${describe(options)}.`,
    );
  }
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new TypeError(`There is no option ${JSON.stringify(unknown)}. The options are ${names.join(', ')}.`);
  }
}
