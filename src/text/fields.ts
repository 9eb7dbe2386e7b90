import { UserError } from './errors.js';

// The values that a button holds, each with its encoding. Posted buttons live for ever, so no encoding may change.

export function unknownButton(): UserError {
  return new UserError('I cannot read that button. Run the command again to get a new one.');
}

/** Writes a value into a button, and checks it on the way back. */
export interface Field<T = unknown> {
  write(value: T): string;
  read(text: string): T;
}

export type Fields = Record<string, Field>;

export type State<F extends Fields> = { [Name in keyof F]: F[Name] extends Field<infer T> ? T : never };

export function checked<T>(value: T | undefined, isValid = true): T {
  if (value === undefined || !isValid) throw unknownButton();
  return value;
}

export const bigField: Field<bigint> = {
  write: (value) => value.toString(36),
  read(text) {
    const [, sign, digits] = checked(/^(-?)([0-9a-z]{1,20})$/.exec(text) ?? undefined);
    const value = [...digits].reduce((total, digit) => total * 36n + BigInt(Number.parseInt(digit, 36)), 0n);
    return sign ? -value : value;
  },
};

export function integerField(min: number, max: number): Field<number> {
  return {
    write: String,
    read: (text) => checked(Number(text), /^\d{1,9}$/.test(text) && Number(text) >= min && Number(text) <= max),
  };
}

/** A word of 1 to 64 symbols, as a number with a 1 put in front to keep its leading 0s. */
export const wordField: Field<string> = {
  write: (word) => bigField.write(BigInt(`0b1${word}`)),
  read(text) {
    const bits = bigField.read(text).toString(2);
    return checked(bits.slice(1), /^1[01]{1,64}$/.test(bits));
  },
};

export function choiceField<const T extends string>(choices: readonly T[]): Field<T> {
  return { write: String, read: (text) => checked(choices.find((choice) => choice === text)) };
}

export function textField(pattern: RegExp): Field<string> {
  return { write: String, read: (text) => checked(text, pattern.test(text)) };
}

export function optionalField<T>(field: Field<T>): Field<T | undefined> {
  return {
    write: (value) => (value === undefined ? '' : field.write(value)),
    read: (text) => (text === '' ? undefined : field.read(text)),
  };
}

/** Items with commas between them. */
export function listField<T>(field: Field<T>, least: number, most: number): Field<T[]> {
  return {
    write: (items) => items.map((item) => field.write(item)).join(),
    read(text) {
      const parts = text === '' ? [] : text.split(',');
      return checked(parts, parts.length >= least && parts.length <= most).map(field.read);
    },
  };
}

/** Several values with commas between them. The last may be a list, or be left out. */
export function objectField<F extends Fields>(fields: F): Field<State<F>> {
  const entries = Object.entries(fields);
  return {
    write: (value) =>
      entries
        .map(([name, field]) => field.write(value[name]))
        .join()
        .replace(/,$/, ''),
    read(text) {
      const parts = text.split(',');
      const textAt = (i: number): string => parts.slice(i, i < entries.length - 1 ? i + 1 : undefined).join();
      return Object.fromEntries(entries.map(([name, field], i) => [name, field.read(textAt(i))])) as State<F>;
    },
  };
}
