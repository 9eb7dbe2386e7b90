export { MAX_KERNEL_LENGTH } from '../engine/words/word.js';

export const MAX_WORD_LENGTH = 1_000_000;
export const MAX_FILE_BYTES = 8 * 2 ** 20;
/** Powers let a small file stand for a huge one, so its words together have a limit too. */
export const MAX_FILE_SYMBOLS = MAX_FILE_BYTES;
