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
import { hidden, integerOption, optional } from '../src/framework/options.js';
import { drawFrom } from '../src/queries/draws.js';
import { InputError } from '../src/text/errors.js';
import { block, counted, paragraphs } from '../src/text/format.js';
import { asLines } from '../src/text/lines.js';

/** More symbols than this go into a file. */
const MOST_INLINE = 1400;

export default defineCommand({
  summary: 'Prefix normal words, drawn uniformly at random',
  example: 'n:32',
  options: {
    ...sizeOptions,
    hidden,
    prefix: filterOptions.prefix,
    count: optional(integerOption('How many words', 1, 10_000)),
    seed: optional(integerOption('The same seed gives the same words', 0, Number.MAX_SAFE_INTEGER)),
  },
  async run({ count = 1, seed, ...values }, context) {
    const selection = selectionOf(values);
    const reason = whyNone(selection);
    if (reason)
      throw new InputError(paragraphs(`There is no prefix normal word of ${selectionText(selection)}.`, reason));
    const words = await drawFrom(context, selection, count, seed);
    const lines = asLines(words);
    const described = `of ${selectionText(selection)}${seed === undefined ? '' : `, from the seed ${seed}`}`;
    const isInline = lines.length <= MOST_INLINE;
    return {
      text: paragraphs(
        count === 1
          ? `A **random prefix normal word** ${described}, each as likely as any other:`
          : `**${counted(count, 'random prefix normal word')}** ${described}. Each is drawn afresh, so one may come twice.`,
        isInline && block(words),
      ),
      files: isInline ? [] : [{ name: 'random.txt', content: lines }],
      buttons: count === 1 ? followUpButtons(words[0], 'class') : [],
      data: { ...selectionData(selection), word: words[0], words, seed },
      pipedOutput: lines,
    };
  },
});
