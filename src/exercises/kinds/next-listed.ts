import { listWords, take } from '../../engine/listing/listing.js';
import { isPrefixNormalTwoPhase as isNormal } from '../../engine/words/membership.js';
import { criticalPrefix } from '../../engine/words/prefix.js';
import { weightOf } from '../../engine/words/word.js';
import { code, counted } from '../../text/format.js';
import type { Candidate } from '../multiple-choice.js';
import { lettered, multipleChoice } from '../multiple-choice.js';
import { drawUntil } from '../random-choice.js';
import { moveOne, normalWord, TREE_LENGTH } from '../swap-tree.js';

function whyNext(word: string, next: string): string {
  const moved = criticalPrefix(word).length;
  const sibling = word[moved + 1] === '0' ? moveOne(word, moved, moved + 1) : undefined;
  if (!sibling) return `${code(word)} is the last child of ${code(next)}, and a word is listed after its children.`;
  if (!isNormal(sibling)) {
    return `Its parent's next child, ${code(sibling)}, is not prefix normal. So the generator turns back, and lists the parent.`;
  }
  const below =
    sibling === next
      ? 'It has no prefix normal child, so it is listed at once.'
      : `From there the generator goes down by first children as far as it can, to ${code(next)}.`;
  return `Its parent's next child, ${code(sibling)}, is prefix normal. ${below}`;
}

export const nextListed = multipleChoice('next-listed', 'Find the next word in cool-lex order', (level, random) => {
  const n = TREE_LENGTH[level] - 1;
  const listedFrom = (from: string, backwards: boolean): string[] =>
    take(listWords(n, { d: weightOf(from), from, backwards }), 4).slice(1);
  const word = drawUntil(
    () => normalWord(n, random),
    (each) => listedFrom(each, false).length === 3 && listedFrom(each, true).length > 0,
  );
  const [next, ...later] = listedFrom(word, false);
  const wrong: Candidate[] = [
    [listedFrom(word, true)[0], `That one is listed just before ${code(word)}.`],
    ...later.map((each, i): Candidate => [each, `That one comes later, with ${counted(i + 1, 'word')} in between.`]),
  ];
  const text = `The generator has just listed ${code(word)}. Which word does it list next?`;
  return lettered({ given: word, text }, [next, whyNext(word, next)], wrong, random);
});
