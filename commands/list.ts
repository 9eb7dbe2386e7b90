import { listLines } from '../src/engine/listing/visiting.js';
import { pageOption } from '../src/features/listings/paging.js';
import { filterOptions, orderOption, selectionOf, sizeOptions, whyNone } from '../src/features/listings/selecting.js';
import { paging, showList } from '../src/features/listings/word-list.js';
import { defineCommand } from '../src/framework/command.js';
import { hidden } from '../src/framework/options.js';

export default defineCommand({
  summary: 'List the prefix normal words of a length',
  example: 'n:8 d:3',
  options: {
    ...sizeOptions,
    order: orderOption,
    page: pageOption,
    hidden,
    ...filterOptions,
  },
  run: async ({ order, page, ...values }, context) => showList({ ...selectionOf(values), order }, page, context),
  async pipe({ order, page, ...values }, context) {
    const request = { ...selectionOf(values), order };
    if (whyNone(request)) return undefined;
    return page === undefined ? listLines(request) : paging.pipe(request, page, context);
  },
  actions: paging.actions,
});
