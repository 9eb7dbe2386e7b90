import { listBytes } from '../src/engine/bytes.js';
import { isListed, type ListRequest, ORDERS, weightsInOrder } from '../src/engine/listing.js';
import { sum } from '../src/engine/numbers.js';
import { checked, choiceField, type Field, integerField, optionalField } from '../src/framework/buttons.js';
import { type Context, defineCommand } from '../src/framework/command.js';
import {
  checkWeight,
  choiceOption,
  hidden,
  lengthOption,
  optional,
  weightOption,
  withDefault,
} from '../src/framework/options.js';
import { MAX_LISTED_LENGTH } from '../src/input/limits.js';
import { runTask } from '../src/queries/context.js';
import { countsIfQuick } from '../src/queries/counts.js';
import { normalWords } from '../src/queries/listings.js';
import { counted } from '../src/text/format.js';
import { Paging, pageOption, type Source } from './shared/paging.js';
import { sizeText } from './shared/words.js';

const ORDER_NAMES = { coollex: 'cool-lex', colex: 'co-lex', cyclic: 'cyclic' };

const requestField: Field<ListRequest> = {
  write: ({ n, d, order }) => `${n},${d ?? ''},${order}`,
  read(text) {
    const parts = text.split(',');
    const [length, weight, order] = checked(parts, parts.length === 3);
    const n = integerField(1, MAX_LISTED_LENGTH).read(length);
    return { n, d: optionalField(integerField(0, n)).read(weight), order: choiceField(ORDERS).read(order) };
  },
};

async function open(request: ListRequest, context: Context): Promise<Source> {
  const { n, d, order } = request;
  const described = `of ${sizeText(n, d)}, in ${ORDER_NAMES[order]} order.`;
  return {
    listing: normalWords(context, request),
    wordLength: n,
    fileName: `pnw-n${n}${d === undefined ? '' : `-d${d}`}-${order}`,
    data: { n, d: d ?? null, order },
    async total() {
      const counts = await countsIfQuick(context, n, weightsInOrder(n, d, order));
      return counts && sum(counts);
    },
    headline: (total) =>
      total === undefined
        ? `**Prefix normal words** ${described} There are too many to count at once.`
        : `**${counted(total, 'prefix normal word')}** ${described}`,
    includes: (word) => isListed(word, n, d),
    whole: (gzipped) => runTask(context, 'long', 'listings.whole', n, d, order, gzipped),
  };
}

const paging = new Paging('list', requestField, open);

export default defineCommand({
  summary: 'List the prefix normal words of a length',
  example: 'n:8 d:3',
  options: {
    n: lengthOption,
    d: optional(weightOption),
    order: withDefault(choiceOption('The order: coollex, the default, is a Gray code', ORDERS), 'coollex'),
    page: pageOption,
    hidden,
  },
  async run({ n, d, order, page }, context) {
    checkWeight(n, d);
    return paging.show({ n, d, order }, await open({ n, d, order }, context), page, context);
  },
  async pipe({ n, d, order, page }, context) {
    checkWeight(n, d);
    return page === undefined ? listBytes(n, d, order) : paging.pipe({ n, d, order }, page, context);
  },
  actions: paging.actions,
});
