import type { AnswerBox } from '../exercises/exercise.js';
import type { Fields, State } from '../text/fields.js';
import { textField, unknownButton } from '../text/fields.js';
import type { Button } from './reply.js';

// A button holds all of its state, as `command.action:field:field…`, so it works after a restart. Posted buttons live
// for ever: an action's name, its fields and their encodings must never change. Add a new action instead.

/**
 * Where the reply to a press goes:
 * - `in-place`: replaces the message; someone else gets a private copy.
 * - `board`: replaces a private message. From a public one it opens a private one, in place of the last that it opened.
 *   A press that was sent before the board was redrawn acts as the button that is now in its place.
 * - `for-all`: replaces the message, whoever presses.
 * - `beside`: a new message, as public as the one pressed; someone else's is private.
 * - `privately`: a new private message.
 * - `publicly`: a new message for all, even from a private one.
 */
export type Placement = 'in-place' | 'board' | 'for-all' | 'beside' | 'privately' | 'publicly';

/** A line of text that a button asks for before it acts. */
export interface TextBox extends AnswerBox {
  title: string;
  label: string;
  placeholder: string;
}

/** The first fields of a board's key. */
export const keyFields = { place: textField(/^[a-z]\d?$/), move: textField(/^[\w.-]{1,12}$/) };

export class ButtonKind<F extends Fields = Fields> {
  constructor(
    /** `command.action` */
    readonly name: string,
    private readonly fields: F,
    readonly placement: Placement,
    readonly asks?: TextBox,
  ) {}

  button(label: string, state: State<F>, look: Pick<Button, 'style' | 'disabled'> = {}): Button {
    const texts = Object.entries(this.fields).map(([name, field]) => field.write(state[name]));
    return {
      label,
      target: [this.name, ...texts].join(':'),
      ...(look.style && { style: look.style }),
      ...(look.disabled !== undefined && { disabled: look.disabled }),
    };
  }

  /** A key of a board, which is answered in one call to Discord. Its handler must do no harm by running twice. */
  get isKey(): boolean {
    return Object.keys(this.fields)[0] === 'place';
  }

  read(texts: string[]): State<F> {
    const fields = Object.entries(this.fields);
    if (texts.length !== fields.length) throw unknownButton();
    return Object.fromEntries(fields.map(([name, field], i) => [name, field.read(texts[i])])) as State<F>;
  }
}
