import * as plain from './definition.js';

const normalByLength = new Map();
const classesByLength = new Map();
const remembered = (memory, n, compute) => memory.get(n) ?? memory.set(n, compute(n)).get(n);

/** Every right answer, by trying every word. */
export function bruteForce(puzzle) {
  const n = (puzzle.word ?? puzzle.pattern ?? puzzle.words[0]).length;
  const normal = () => remembered(normalByLength, n, plain.normalWords);
  switch (puzzle.kind) {
    case 'spot':
      return puzzle.words.filter((word) => !plain.isNormal(word));
    case 'form':
      return [plain.form(puzzle.word)];
    case 'class': {
      const barred = [puzzle.word, !puzzle.mirrorCounts && [...puzzle.word].reverse().join('')];
      return remembered(classesByLength, n, plain.classes)
        .get(plain.form(puzzle.word))
        .filter((word) => !barred.includes(word));
    }
    case 'fill': {
      const pattern = new RegExp(`^${puzzle.pattern.replaceAll('_', '.')}$`);
      return normal().filter((word) => pattern.test(word) && plain.ones(word) === puzzle.weight);
    }
    default: {
      const distances = normal().map((word) => plain.distance(word, puzzle.word));
      const fewest = Math.min(...distances);
      return normal().filter((_, i) => distances[i] === fewest);
    }
  }
}

/** Reads a puzzle from its message, as a member would. */
export function readPuzzle(text) {
  const shown = text.match(/```\n([^`]+)\n```/)[1];
  if (text.includes('Which one')) return { kind: 'spot', words: shown.match(/[01]+/g) };
  if (text.includes('Write the')) return { kind: 'form', word: shown };
  if (text.includes('Find another')) return { kind: 'class', word: shown, mirrorCounts: !text.includes('backwards') };
  if (text.includes('flipping')) return { kind: 'repair', word: shown };
  return { kind: 'fill', pattern: shown.replaceAll(' ', ''), weight: Number(text.match(/has (\d+) ones? in all/)[1]) };
}

/** Wrong answers that are real attempts at a fill or repair puzzle. */
export function wrongAnswers(puzzle) {
  const pattern = puzzle.pattern ?? '_'.repeat(puzzle.word.length);
  const right = bruteForce(puzzle);
  return plain
    .allWords(3)
    .map((bits) => [...bits].reduce((word, bit) => word.replace('_', bit), pattern).replaceAll('_', '0'))
    .filter((word) => !right.includes(word));
}
