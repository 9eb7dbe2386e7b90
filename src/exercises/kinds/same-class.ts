import { classMembers } from '../../engine/classes/classes.js';
import { maxOnes, prefixNormalForm } from '../../engine/words/forms.js';
import { code, counted } from '../../text/format.js';
import type { Draft } from '../disguise.js';
import type { Candidate } from '../multiple-choice.js';
import { lettered, multipleChoice } from '../multiple-choice.js';
import { balancedWord, FORM_LENGTH, nearMisses, obviousRelatives, partingWidth } from '../normal-forms.js';
import { drawUntil } from '../random-choice.js';
import { disguisedWords } from '../word-choices.js';

export const sameClass = multipleChoice('same-class', 'Tell which word is in the same class', (level, random) => {
  // Above the easy level, sliding and reversing do not find the answer.
  const relativesOf = (word: string): string[] => {
    const barred = level === 'easy' ? [word] : obviousRelatives(word);
    return [...classMembers(word)].filter((member) => !barred.includes(member)).sort();
  };
  const draw = (): Draft<string> & { given: string } => {
    const given = balancedWord(FORM_LENGTH[level], random);
    const rights = relativesOf(given);
    return { given, rights, wrongs: rights.length > 0 ? nearMisses(rights, random) : [], count: 4 };
  };
  const {
    given: word,
    right: relative,
    others,
  } = disguisedWords(() => drawUntil(draw, ({ wrongs }) => wrongs.length >= 3), random);
  const form = prefixNormalForm(word);
  const wrong = others.map((other): Candidate => {
    const width = partingWidth(form, prefixNormalForm(other));
    return [
      other,
      `The best window of width ${width} has ${counted(maxOnes(other)[width], 'one')} in ${code(other)}, but ${maxOnes(word)[width]} in ${code(word)}.`,
    ];
  });
  const why = `Both words have the form ${code(form)}: their best windows agree at every width.`;
  const text = `Which word is in the same class as ${code(word)}?`;
  return lettered({ given: word, text }, [relative, why], wrong, random);
});
