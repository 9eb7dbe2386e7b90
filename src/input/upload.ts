/** A file that a user names or uploads. Nothing is read until `read` is called. */
export interface Upload {
  /** In bytes, where that is known before reading. */
  size?: number;
  /** Where Discord keeps it. */
  url?: string;
  /** When the signal aborts, fails with its reason. */
  read(signal: AbortSignal): Promise<Uint8Array>;
}

/** What the user chose. */
export interface FileOptions {
  join: boolean;
  column?: string;
  sheet?: string;
  /** Leaves out the lines that hold no readable word. */
  skip?: boolean;
  /** What a word is, where a line could be one or several. */
  each?: 'line' | 'item';
}
