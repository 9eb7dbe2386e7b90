import type { Drawing } from '../pictures/drawing.js';

export interface ReplyFile {
  name: string;
  content: string | Uint8Array;
}

export interface Button {
  label: string;
  /** The action and all of its state: see buttons.ts. */
  target: string;
  style?: 'primary' | 'danger';
  disabled?: boolean;
}

/** A list to pick from, of at most 25. Each choice acts as its button would; it cannot ask for text. */
export interface Menu {
  placeholder: string;
  choices: (Button & { description?: string })[];
}

/** An answer as plain data, which Discord and the terminal each show in their own way. */
export interface Reply {
  text: string;
  files?: ReplyFile[];
  picture?: { drawing: Drawing; alt: string };
  /** At most five rows of five, or four rows beside a menu. */
  buttons?: Button[][];
  menu?: Menu;
  /** A message of its own after the reply, since an edit notifies no one. The only way to ping a member: `<@userId> text`. */
  ping?: { userId: string; text: string };
  /** A role that the text mentions, and that a new message notifies. */
  pingedRole?: string;
  /** What to send where the files are refused. */
  withoutFiles?: Reply;
  /** For `--json`. Big integers are decimal strings. */
  data?: object;
  /** For a pipe, with its line ends. Without it, a pipe gets the text. */
  pipedOutput?: string;
  /** Its buttons are the point, so a terminal stays open for them. */
  wantsPrompt?: boolean;
  /** A "no" ends the terminal command with exit code 1. */
  isNo?: boolean;
  /** For standard error, where only the piped output is printed. */
  warning?: string;
}
