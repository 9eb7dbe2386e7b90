import { KINDS, type Puzzle } from '../../exercises/puzzle.js';
import { checked, choiceField, type Field, integerField, textField, wordField } from '../../framework/buttons.js';

/** Solving takes time exponential in the length, so a button may not ask for more than a puzzle does. */
const LONGEST = 16;

function readWord(text: string): string {
  const word = wordField.read(text);
  return checked(word, word.length <= LONGEST);
}

/** One hexadecimal digit a position. */
function writeLocks(locked: number[]): string {
  return locked.map((position) => position.toString(16)).join('');
}

function readLocks(text: string, word: string): number[] {
  const locked = [...textField(/^[0-9a-f]{1,16}$/).read(text)].map((digit) => Number.parseInt(digit, 16));
  return checked(locked, Math.max(...locked) < word.length);
}

/** A puzzle's question as part of a button: `kind,part,part…`. */
export const puzzleField: Field<Puzzle> = {
  write(puzzle) {
    switch (puzzle.kind) {
      case 'spot':
        return ['spot', ...puzzle.words.map(wordField.write)].join();
      case 'class':
        return ['class', wordField.write(puzzle.word), Number(puzzle.mirrorCounts)].join();
      case 'fill':
        return ['fill', puzzle.pattern, puzzle.weight].join();
      case 'repair':
        return ['repair', wordField.write(puzzle.word), ...(puzzle.locked ? [writeLocks(puzzle.locked)] : [])].join();
      default:
        return [puzzle.kind, wordField.write(puzzle.word)].join();
    }
  },
  read(text) {
    const [name, ...parts] = text.split(',');
    const kind = choiceField(KINDS).read(name);
    const [first = '', second = ''] = parts;
    switch (kind) {
      case 'spot':
        return { kind, words: checked(parts, parts.length >= 2 && parts.length <= 5).map(readWord) };
      case 'class':
        return { kind, word: readWord(first), mirrorCounts: integerField(0, 1).read(second) === 1 };
      case 'fill':
        return { kind, pattern: textField(/^[01_]{1,16}$/).read(first), weight: integerField(0, LONGEST).read(second) };
      case 'repair':
        return { kind, word: readWord(first), ...(second && { locked: readLocks(second, readWord(first)) }) };
      default:
        return { kind, word: readWord(first) };
    }
  },
};
