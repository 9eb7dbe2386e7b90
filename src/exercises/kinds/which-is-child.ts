import { swapChildren } from '../../engine/listing/bubble.js';
import { pick, range } from '../../engine/numbers.js';
import { criticalPrefix } from '../../engine/words/prefix.js';
import { weightOf } from '../../engine/words/word.js';
import { code } from '../../text/format.js';
import type { Candidate } from '../multiple-choice.js';
import { lettered, multipleChoice } from '../multiple-choice.js';
import { drawUntil } from '../random-choice.js';
import { moveOne, normalWord, TREE_LENGTH } from '../swap-tree.js';

export const whichIsChild = multipleChoice('which-is-child', 'Find a child in the tree', (level, random) => {
  const word = drawUntil(
    () => normalWord(TREE_LENGTH[level], random),
    (each) => /^11+00+1+0/.test(each),
  );
  const block = criticalPrefix(word);
  const ones = weightOf(block);
  const children = [...swapChildren(word)];
  const landing = (): number => pick(range(ones, block.length - 1), random);
  const wrong: Candidate[] = [
    [moveOne(word, ones - 1, word.indexOf('0', block.length)), `There the 1 has left the first block, ${code(block)}.`],
    [moveOne(word, 0, landing()), 'That moves the first of the leading 1s. A child moves the last.'],
    [moveOne(word, block.length, landing()), 'That moves a later 1 to the left. In a child, the later 1s stay put.'],
  ];
  const why = `The first block is ${code(block)}, so the 1 at position ${ones} has ${block.length - ones} places to go: ${children.map(code).join(', ')}.`;
  const text = `Which word is a child of ${code(word)}?`;
  return lettered({ given: word, text }, [pick(children, random), why], wrong, random);
});
