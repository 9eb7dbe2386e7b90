import { showWordAt } from '../src/features/listings/places.js';
import { filterOptions, orderOption, selectionOf, sizeOptions } from '../src/features/listings/selecting.js';
import { defineCommand } from '../src/framework/command.js';
import { hidden, ordinalOption } from '../src/framework/options.js';

export default defineCommand({
  summary: 'The word at an index of a listing',
  example: 'n:40 index:1000000000 d:20',
  options: {
    n: sizeOptions.n,
    index: ordinalOption('Which word, counting from 1'),
    d: sizeOptions.d,
    hidden,
    order: orderOption,
    ...filterOptions,
  },
  run: ({ index, order, ...values }, context) => showWordAt(context, { ...selectionOf(values), order }, index),
});
