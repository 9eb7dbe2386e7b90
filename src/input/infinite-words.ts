import { code } from '../text/format.js';

/** The source of a pattern for the names of the infinite words. It matches in any letter case. */
export const INFINITE_WORD_NAME = 'fibonacci|thue[-–_ ]?morse';

// Each prefix is joined from a few whole blocks. Joining strings copies nothing, where cutting one would.

/** The blocks are 0, 01, 010, 01001…: each is the one before it, followed by the one before that. */
function fibonacci(length: number): string {
  const blocks = ['01', '0'];
  while (blocks[0].length < length) blocks.unshift(blocks[0] + blocks[1]);
  let prefix = '';
  for (const block of blocks) if (prefix.length + block.length <= length) prefix += block;
  return prefix;
}

/** The blocks are 0, 01, 0110…, each followed by its complement to make the next. A prefix takes the two by turns. */
function thueMorse(length: number): string {
  const pairs = [['0', '1']];
  while (pairs[0][0].length < length) pairs.unshift([pairs[0][0] + pairs[0][1], pairs[0][1] + pairs[0][0]]);
  let [prefix, taken] = ['', 0];
  for (const pair of pairs) if (prefix.length + pair[0].length <= length) prefix += pair[taken++ % 2];
  return prefix;
}

export function infiniteWordPrefix(name: string, length: number): string {
  return /^f/i.test(name) ? fibonacci(length) : thueMorse(length);
}

/** Where a text names an infinite word, the warning that a prefix of it is all that was read. */
export function prefixNote(text: string): string | undefined {
  const name = new RegExp(`(?:${INFINITE_WORD_NAME})(?= ?\\()`, 'i').exec(text)?.[0];
  if (!name) return undefined;
  const [call, title] = /^f/i.test(name) ? ['fibonacci(N)', 'Fibonacci'] : ['thue-morse(N)', 'Thue–Morse'];
  return `${code(call)} is the first N symbols of the ${title} word. The form is that of this prefix, and need not be a prefix of the infinite word's form.`;
}
