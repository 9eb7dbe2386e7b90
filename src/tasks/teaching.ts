import { bubbleWords, swapChildren } from '../engine/listing/bubble.js';
import { LANGUAGES, type Language } from '../engine/listing/languages.js';
import { packedWord } from '../engine/words/word.js';
import type { TreeNode } from '../pictures/drawing.js';

/** The whole swap tree of (n,d), and the listing of one language in it. */
export function swapTree(n: number, d: number, language: Language): { root: TreeNode; words: string[] } {
  const words = [...bubbleWords(n, d, LANGUAGES[language])];
  const grow = (word: string): TreeNode => ({
    word,
    visit: words.includes(word) ? words.indexOf(word) + 1 : undefined,
    children: Array.from(swapChildren(word), grow),
  });
  return { root: grow(packedWord(n, d)), words };
}
