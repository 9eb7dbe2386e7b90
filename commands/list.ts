import { isInKernel, type ListRequest, ORDERS, type Order } from '../src/engine/listing/listing.js';
import { isSelected } from '../src/engine/listing/selection.js';
import { listLines } from '../src/engine/listing/visiting.js';
import { MAX_COUNTED_LENGTH } from '../src/engine/words/word.js';
import { packedWordField } from '../src/features/listings/packed-words.js';
import { Paging, pageOption, type Source } from '../src/features/listings/paging.js';
import {
  longLength,
  longWeight,
  nounOf,
  palindromesOption,
  prefixOption,
  selectionData,
  selectionOf,
  selectionText,
  whyNone,
} from '../src/features/listings/selecting.js';
import { type Context, defineCommand } from '../src/framework/command.js';
import { choiceOption, hidden, withDefault } from '../src/framework/options.js';
import { runTask } from '../src/queries/context.js';
import { normalWords } from '../src/queries/listings.js';
import { totalIfQuick } from '../src/queries/selections.js';
import type { Field } from '../src/text/fields.js';
import { checked, choiceField, integerField, optionalField } from '../src/text/fields.js';
import { capitalised, counted, paragraphs } from '../src/text/format.js';

const ORDER_NAMES = { coollex: 'cool-lex', colex: 'co-lex', cyclic: 'cyclic', lex: 'dictionary' };
/** In a button, the letter is a capital for palindromes. */
const ORDER_LETTERS: Record<Order, string> = { coollex: 'g', colex: 'c', cyclic: 'y', lex: 'l' };
const LONGEST_PREFIX_IN_NAME = 32;

/** `n,d,order`; or, to leave room for a long word, `n,d,letter,prefix`. */
const requestField: Field<ListRequest> = {
  write(request) {
    const { n, d = '', order, prefix, palindromes } = request;
    if (isInKernel(request)) return [n, d, order].join();
    const letter = palindromes ? ORDER_LETTERS[order].toUpperCase() : ORDER_LETTERS[order];
    return [n, d, letter, prefix ? packedWordField.write(prefix) : ''].join();
  },
  read(text) {
    const parts = text.split(',');
    const [length, weight, order, packed] = checked(parts, parts.length === 3 || parts.length === 4);
    const n = integerField(1, MAX_COUNTED_LENGTH).read(length);
    const d = optionalField(integerField(0, n)).read(weight);
    if (packed === undefined) return { n, d, order: choiceField(ORDERS).read(order) };
    const prefix = optionalField(packedWordField).read(packed);
    const named = ORDERS.find((each) => ORDER_LETTERS[each] === order.toLowerCase());
    return { n, d, prefix, palindromes: /[A-Z]/.test(order), order: checked(named, (prefix ?? '').length <= n) };
  },
};

function fileNameOf({ n, d, order, prefix, palindromes }: ListRequest): string {
  const shownPrefix = prefix && `prefix${prefix.length <= LONGEST_PREFIX_IN_NAME ? `-${prefix}` : ''}`;
  return [`pnw-n${n}`, d !== undefined && `d${d}`, shownPrefix, palindromes && 'palindromes', order]
    .filter(Boolean)
    .join('-');
}

async function open(request: ListRequest, context: Context): Promise<Source> {
  const { order, ...selection } = request;
  const described = `of ${selectionText(selection)}, in ${ORDER_NAMES[order]} order.`;
  return {
    listing: normalWords(context, request),
    wordLength: request.n,
    prefix: request.prefix,
    fileName: fileNameOf(request),
    data: { ...selectionData(selection), order },
    total: () => totalIfQuick(context, selection),
    headline: (total) =>
      total === undefined
        ? `**${capitalised(nounOf(selection))}s** ${described} There are too many to count at once.`
        : `**${counted(total, nounOf(selection))}** ${described}`,
    includes: (word) => isSelected(word, selection),
    whole: (gzipped) => runTask(context, 'long', 'listings.whole', request, gzipped),
  };
}

const paging = new Paging('list', requestField, open);

export default defineCommand({
  summary: 'List the prefix normal words of a length',
  example: 'n:8 d:3',
  options: {
    n: longLength,
    d: longWeight,
    order: withDefault(
      choiceOption('coollex, the default, is a Gray code; lex is dictionary order', ORDERS),
      'coollex',
    ),
    page: pageOption,
    hidden,
    prefix: prefixOption,
    palindromes: palindromesOption,
  },
  async run({ order, page, ...values }, context) {
    const request = { ...selectionOf(values), order };
    const reason = whyNone(request);
    if (!reason) return paging.show(request, await open(request, context), page, context);
    return {
      text: paragraphs(`There are **no ${nounOf(request)}s** of ${selectionText(request)}.`, reason),
      data: { ...selectionData(request), order, total: '0', page: '1', words: [] },
      pipedOutput: '',
      warning: reason,
    };
  },
  async pipe({ order, page, ...values }, context) {
    const request = { ...selectionOf(values), order };
    if (whyNone(request)) return undefined;
    return page === undefined ? listLines(request) : paging.pipe(request, page, context);
  },
  actions: paging.actions,
});
