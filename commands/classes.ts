import { classEntries, classTableLines, MAX_CENSUS_LENGTH } from '../src/engine/classes/census.js';
import { paging, showClasses } from '../src/features/listings/class-table.js';
import { pageOption } from '../src/features/listings/paging.js';
import { defineCommand } from '../src/framework/command.js';
import { hidden, integerOption } from '../src/framework/options.js';

export default defineCommand({
  summary: 'All classes of a length: each normal form, and how many words have it',
  example: 'n:5',
  options: { n: integerOption('The length of the words', 1, MAX_CENSUS_LENGTH), page: pageOption, hidden },
  run: ({ n, page }, context) => showClasses(n, page, context),
  pipe: async ({ n, page }, context) =>
    page === undefined ? classTableLines(n, classEntries(n)) : paging.pipe(n, page, context),
  actions: paging.actions,
});
