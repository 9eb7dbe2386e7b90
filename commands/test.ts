import { isPrefixNormal } from '../src/engine/words/forms.js';
import { testWalkThrough } from '../src/features/steps/test-steps.js';
import { stepsOption } from '../src/features/steps/walk-through.js';
import { anyWord, followUpButtons, nameOf, wordFile } from '../src/features/words/words.js';
import { defineCommand } from '../src/framework/command.js';
import { hidden } from '../src/framework/options.js';
import { offenceIn } from '../src/queries/forms.js';
import { counted, figure, paragraphs } from '../src/text/format.js';
import { explainOffence, positionsText } from '../src/text/offences.js';

export default defineCommand({
  summary: 'Is a word prefix normal? If not, see why',
  example: 'word:10011',
  options: { word: anyWord, hidden, steps: stepsOption },
  async run({ word, steps }, context) {
    if (steps) return { ...testWalkThrough.show(word), isNo: !isPrefixNormal(word) };
    const offence = await offenceIn(context, word);
    const cells = `The ${counted(word.length, 'cell')} of the word.`;
    return {
      text: offence
        ? paragraphs(`**No.** ${nameOf(word)} is not prefix normal.`, explainOffence(word, offence))
        : `**Yes.** ${nameOf(word)} is prefix normal: no substring has more 1s than the prefix of the same length.`,
      files: wordFile(word),
      picture: {
        drawing: { kind: 'test', word, offence },
        alt: offence
          ? `${cells} Below, its prefix with ${counted(offence.ones - 1, 'one')} stands over the substring at ${positionsText(offence.start, offence.length)}, which has ${figure(offence.ones)}.`
          : `${cells} Below, for each length, the 1s in its prefix beside the most in a later substring, which are never more.`,
      },
      buttons: [...followUpButtons(word, 'form', 'class'), ...testWalkThrough.offer(word)],
      data: { word, normal: !offence, offence: offence ?? null },
      pipedOutput: `${!offence}\n`,
      isNo: offence !== undefined,
    };
  },
  actions: testWalkThrough.actions,
});
