import { classLines } from '../src/engine/classes/classes.js';
import { paging, showMembers } from '../src/features/listings/class-members.js';
import { SIZE_METHODS } from '../src/features/listings/estimates.js';
import { pageOption } from '../src/features/listings/paging.js';
import { shortWord, showClass } from '../src/features/words/words.js';
import { defineCommand, onPress } from '../src/framework/command.js';
import { choiceOption, hidden, optional } from '../src/framework/options.js';

export default defineCommand({
  summary: 'Every word with the same prefix normal form',
  example: 'word:01011',
  options: {
    word: shortWord,
    page: pageOption,
    hidden,
    size: optional(choiceOption('For a huge class: count it however slow, or only estimate', SIZE_METHODS)),
  },
  run: showMembers,
  pipe: async ({ word, page }, context) => (page === undefined ? classLines(word) : paging.pipe(word, page, context)),
  actions: [...paging.actions, onPress(showClass, 'anyone', showMembers)],
});
