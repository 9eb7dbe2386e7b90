import { weightsInOrder } from '../src/engine/listing/listing.js';
import { sum } from '../src/engine/numbers.js';
import { followUpButtons, sizeText } from '../src/features/words/words.js';
import { defineCommand } from '../src/framework/command.js';
import { checkWeight, hidden, lengthOption, optional, ordinalOption, weightOption } from '../src/framework/options.js';
import { countsIfQuick } from '../src/queries/counts.js';
import { wordAtOffset } from '../src/queries/ranks.js';
import { InputError } from '../src/text/errors.js';
import { block, figure, paragraphs } from '../src/text/format.js';

export default defineCommand({
  summary: 'The word at an index of the cool-lex listing',
  example: 'n:40 index:1000000000 d:20',
  options: { n: lengthOption, index: ordinalOption('Which word, counting from 1'), d: optional(weightOption), hidden },
  async run({ n, index, d }, context) {
    checkWeight(n, d);
    const word = await wordAtOffset(context, { n, d, order: 'coollex' }, index - 1n);
    if (word === undefined) {
      const counts = await countsIfQuick(context, n, weightsInOrder(n, d, 'coollex'));
      const end = counts ? `at ${figure(sum(counts))}` : 'before that';
      throw new InputError(`There is no word number ${figure(index)}: the listing of ${sizeText(n, d)} ends ${end}.`);
    }
    return {
      text: paragraphs(
        `**Number ${figure(index)}** among the prefix normal words of ${sizeText(n, d)}, in cool-lex order:`,
        block(word),
      ),
      buttons: followUpButtons(word, 'class'),
      data: { n, d: d ?? null, index: String(index), word },
      pipedOutput: `${word}\n`,
    };
  },
});
