import {
  filterOptions,
  selectionData,
  selectionOf,
  selectionText,
  sizeOptions,
  whyNone,
} from '../src/features/listings/selecting.js';
import { followUpButtons } from '../src/features/words/words.js';
import { defineCommand } from '../src/framework/command.js';
import { hidden } from '../src/framework/options.js';
import { drawFrom } from '../src/queries/draws.js';
import { InputError } from '../src/text/errors.js';
import { block, paragraphs } from '../src/text/format.js';

export default defineCommand({
  summary: 'A prefix normal word, drawn uniformly at random',
  example: 'n:32',
  options: { ...sizeOptions, hidden, prefix: filterOptions.prefix },
  async run(values, context) {
    const selection = selectionOf(values);
    const reason = whyNone(selection);
    if (reason)
      throw new InputError(paragraphs(`There is no prefix normal word of ${selectionText(selection)}.`, reason));
    const word = await drawFrom(context, selection);
    return {
      text: paragraphs(
        `A **random prefix normal word** of ${selectionText(selection)}, each as likely as any other:`,
        block(word),
      ),
      buttons: followUpButtons(word, 'class'),
      data: { ...selectionData(selection), word },
      pipedOutput: `${word}\n`,
    };
  },
});
