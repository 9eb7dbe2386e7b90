import { UserError } from '../text/errors.js';
import type { Button } from './reply.js';

// A button holds all of its state, as `command.action:field:field…`, so it works after a restart. Posted buttons live
// for ever: an action's name, its fields and their encodings must never change. Add a new action instead.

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

/**
 * Where the reply to a press goes:
 * - `in-place`: replaces the message; someone else gets a private copy.
 * - `for-all`: replaces the message, whoever presses.
 * - `beside`: a new message, as public as the one pressed; someone else's is private.
 * - `privately`: a new private message.
 * - `publicly`: a new message for all, even from a private one.
 */
export type Placement = 'in-place' | 'for-all' | 'beside' | 'privately' | 'publicly';

/** A line of text that a button asks for before it acts. */
export interface Question {
  title: string;
  label: string;
  placeholder: string;
}

export class ButtonKind<F extends Fields = Fields> {
  constructor(
    /** `command.action` */
    readonly name: string,
    private readonly fields: F,
    readonly placement: Placement,
    readonly asks?: Question,
  ) {}

  button(label: string, state: State<F>, look: Pick<Button, 'style' | 'disabled'> = {}): Button {
    const texts = Object.entries(this.fields).map(([name, field]) => field.write(state[name]));
    return { label, target: [this.name, ...texts].join(':'), ...look };
  }

  read(texts: string[]): State<F> {
    const fields = Object.entries(this.fields);
    if (texts.length !== fields.length) throw unknownButton();
    return Object.fromEntries(fields.map(([name, field], i) => [name, field.read(texts[i])])) as State<F>;
  }
}
