import { SIZE_METHODS } from '../src/features/listings/estimates.js';
import { filterOptions, selectionOf, sizeOptions, whyNone } from '../src/features/listings/selecting.js';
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
    return from === undefined
      ? showCount(context, selection, size)
      : showSequence(context, sequenceOf(selection, from), size);
  },
  // A pipe gets an estimate only by asking for one.
  async pipe({ from, size = 'exact', ...values }, context) {
    const selection = selectionOf(values);
    if (whyAllZero(selection)) return undefined;
    if (from !== undefined) return bFileLines(context, sequenceOf(selection, from), size);
    if (size === 'estimate' || whyNone(selection)) return undefined;
    return [(await showCount(context, selection, size)).pipedOutput as string];
  },
});
