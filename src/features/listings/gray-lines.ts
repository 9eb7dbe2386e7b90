import { stepBetween } from '../../engine/listing/steps.js';
import { fitsPhone } from '../../text/format.js';

/** Numbered words, each with the change that made it: ` 9  1101000  swap 3 and 5, flip 4`. */
export function stepLines(words: string[]): string[] {
  return words.map((word, i) => {
    const { swaps, flips } = stepBetween(words[i - 1] ?? word, word);
    const changes = [...swaps.map(([a, b]) => `swap ${a} and ${b}`), ...flips.map((position) => `flip ${position}`)];
    return `${String(i + 1).padStart(String(words.length).length)}  ${word}  ${changes.join(', ')}`.trimEnd();
  });
}

/** The same for a phone: ` 9  1101000  swap 3&5, flip 4`. Where that is too wide, the change stands above its word. */
export function narrowStepLines(words: string[]): string[] {
  const rows = words.map((word, i) => {
    const { swaps, flips } = stepBetween(words[i - 1] ?? word, word);
    const changes = [
      ...swaps.map(([a, b], j) => `${j === 0 ? 'swap ' : ''}${a}&${b}`),
      ...flips.map((at) => `flip ${at}`),
    ];
    return { number: String(i + 1).padStart(String(words.length).length), word, change: changes.join(', ') };
  });
  const lines = rows.map(({ number, word, change }) => `${number}  ${word}  ${change}`.trimEnd());
  return fitsPhone(lines) ? lines : rows.flatMap(({ number, word, change }) => [`${number}. ${change}`.trim(), word]);
}
