import type { Offence } from '../engine/forms.js';

/** A node of the swap tree. `visit` is its place in the language's listing; a word outside the language has none. */
export interface TreeNode {
  word: string;
  visit?: number;
  children: TreeNode[];
}

/** What to draw, as plain data that can go to a thread. */
export type Drawing =
  | { kind: 'test'; word: string; offence?: Offence }
  | { kind: 'paths'; word: string; forms: [string, string]; query?: { ones: number; zeros: number; found: boolean } }
  | { kind: 'gray'; title: string; words: string[] }
  | { kind: 'tree'; title: string; root: TreeNode }
  | { kind: 'counts'; counts: bigint[] };
