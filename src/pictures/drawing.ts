import type { Offence } from '../engine/words/forms.js';
import type { Span } from './cells.js';
import type { SizeBand } from './class-sizes.js';
import type { GridDrawing } from './grid.js';
import type { WordRows } from './rows.js';

/** A node of the swap tree. `visit` is its place in the language's listing; a word outside the language has none. */
export interface TreeNode {
  word: string;
  visit?: number;
  children: TreeNode[];
  /** In a walk-through: not tried yet, tried next, found to be prefix normal, or found not to be. */
  state?: 'unseen' | 'asked' | 'entered' | 'rejected';
  isCurrent?: boolean;
}

export interface StepDrawing {
  kind: 'step';
  title: string;
  /** The word that `word` was made from, drawn above it. */
  origin?: { word: string; above: Span[] };
  word: string;
  above: Span[];
  below: Span[];
  /** Values in the word's columns. */
  rows?: { label: string; values: (string | number)[]; marked?: number }[];
  remarks?: string[];
  tree?: TreeNode;
  /** A line under the tree. Discord shows the buttons just below it. */
  footer?: string;
}

/** What to draw, as plain data that can go to a thread. */
export type Drawing =
  | StepDrawing
  | ({ kind: 'grid' } & GridDrawing)
  | { kind: 'class-sizes'; n: number; bands: SizeBand[] }
  | ({ kind: 'rows' } & WordRows)
  | { kind: 'test'; word: string; offence?: Offence }
  | { kind: 'paths'; word: string; forms?: [string, string]; query?: { ones: number; zeros: number; found: boolean } }
  | { kind: 'gray'; title: string; words: string[] }
  | { kind: 'tree'; title: string; root: TreeNode }
  | { kind: 'counts'; counts: bigint[] };
