import { stepBetween } from '../../src/engine/steps.js';

/** Numbered words, each with the change that made it: ` 9  1101000  swap 3 and 5, flip 4`. */
export function stepLines(words: string[]): string[] {
  return words.map((word, i) => {
    const { swaps, flips } = stepBetween(words[i - 1] ?? word, word);
    const changes = [...swaps.map(([a, b]) => `swap ${a} and ${b}`), ...flips.map((position) => `flip ${position}`)];
    return `${String(i + 1).padStart(String(words.length).length)}  ${word}  ${changes.join(', ')}`.trimEnd();
  });
}
