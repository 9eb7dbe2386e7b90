import { AMONG } from '../src/engine/counting/word-index.js';
import { MAX_COUNTED_LENGTH } from '../src/engine/words/word.js';
import { checkedIndex, showRank } from '../src/features/listings/places.js';
import { filterOptions, orderOption } from '../src/features/listings/selecting.js';
import { defineCommand } from '../src/framework/command.js';
import { choiceOption, hidden, optional, wordOption } from '../src/framework/options.js';

export default defineCommand({
  summary: 'Where a prefix normal word stands in a listing',
  example: 'word:11010010',
  options: {
    word: wordOption('A prefix normal word', MAX_COUNTED_LENGTH),
    hidden,
    order: orderOption,
    among: optional(choiceOption('Words with as many 1s (default), or all of its length', AMONG)),
    ...filterOptions,
  },
  run: ({ word, ...options }, context) => showRank(context, word, options),
  pipe: async ({ word, ...options }, context) => [`${await checkedIndex(context, word, options)}\n`],
});
