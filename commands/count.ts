import { SIZE_METHODS } from '../src/features/listings/estimates.js';
import { filterOptions, selectionOf, sizeOptions } from '../src/features/listings/selecting.js';
import { bFileLines, showSequence, whyAllZero } from '../src/features/listings/sequence.js';
import { sequenceOf } from '../src/features/listings/sequence-terms.js';
import { showCount } from '../src/features/listings/word-count.js';
import { defineCommand } from '../src/framework/command.js';
import { choiceOption, hidden, optional } from '../src/framework/options.js';

export default defineCommand({
  summary: 'Count the prefix normal words of a length, or of several',
  example: 'n:20',
  options: {
    ...sizeOptions,
    hidden,
    ...filterOptions,
    from: optional({ ...sizeOptions.n, description: 'Count each length from this one to n' }),
    size: optional(choiceOption('Never estimate, or estimate at once', SIZE_METHODS)),
  },
  run({ from, size, ...values }, context) {
    const selection = selectionOf(values);
    // A script gets an estimate only by asking for one.
    const method = size ?? (context.isForScript ? 'exact' : undefined);
    return from === undefined
      ? showCount(context, selection, method)
      : showSequence(context, sequenceOf(selection, from), method);
  },
  async pipe({ from, size = 'exact', ...values }, context) {
    const selection = selectionOf(values);
    if (from === undefined || whyAllZero(selection)) return undefined;
    return bFileLines(context, sequenceOf(selection, from), size);
  },
});
