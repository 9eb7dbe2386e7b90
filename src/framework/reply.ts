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

/** An answer as plain data, which Discord and the terminal each show in their own way. */
export interface Reply {
  text: string;
  files?: ReplyFile[];
  picture?: { drawing: Drawing; alt: string };
  buttons?: Button[][];
  /** What to send where the files are refused. */
  withoutFiles?: Reply;
  /** For `--json`. Big integers are decimal strings. */
  data?: object;
  /** For a pipe, with its line ends. Without it, a pipe gets the text. */
  pipedOutput?: string;
  /** A "no" ends the terminal command with exit code 1. */
  isNo?: boolean;
  /** For standard error, where only the piped output is printed. */
  warning?: string;
}
