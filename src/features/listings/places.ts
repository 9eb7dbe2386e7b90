import { listingOf, type RankOptions } from '../../engine/counting/word-index.js';
import type { ListRequest } from '../../engine/listing/listing.js';
import { mirror, weightOf } from '../../engine/words/word.js';
import type { Reply } from '../../framework/reply.js';
import type { QueryContext } from '../../queries/context.js';
import { offenceIn } from '../../queries/forms.js';
import { jumpTo } from '../../queries/jumps.js';
import { totalIfQuick } from '../../queries/selections.js';
import { indexInLengthIfQuick, indexOfWord } from '../../queries/word-index.js';
import { InputError } from '../../text/errors.js';
import { block, code, figure, paragraphs } from '../../text/format.js';
import { explainOffence } from '../../text/offences.js';
import { followUpButtons } from '../words/words.js';
import { nounOf, ORDER_NAMES, selectionData, selectionText, whyNone } from './selecting.js';

// The replies of `rank` and `at`, which undo each other.

function amongText(request: ListRequest): string {
  return `among the ${nounOf(request)}s of ${selectionText(request)}, in ${ORDER_NAMES[request.order]} order`;
}

function orderData({ order }: ListRequest): object {
  return order === 'coollex' ? {} : { order };
}

/** The call of `at` that gives the word back. */
function callFor({ n, d, order, prefix, palindromes }: ListRequest, index: bigint): string {
  const options = [
    d !== undefined && `d:${d}`,
    order !== 'coollex' && `order:${order}`,
    prefix && `prefix:${prefix}`,
    palindromes && 'palindromes:True',
  ];
  return code([`/pnw at n:${n} index:${index}`, ...options].filter(Boolean).join(' '));
}

export async function checkedIndex(context: QueryContext, word: string, options: RankOptions): Promise<bigint> {
  const { prefix = '', palindromes } = options;
  const offence = await offenceIn(context, word);
  if (offence) {
    throw new InputError(
      paragraphs(`${code(word)} is not prefix normal, so it is in no listing.`, explainOffence(word, offence)),
    );
  }
  if (!word.startsWith(prefix))
    throw new InputError(`${code(word)} does not begin with ${code(prefix)}, so it is not in that listing.`);
  if (palindromes && word !== mirror(word))
    throw new InputError(`${code(word)} is no palindrome, so it is not in that listing.`);
  return indexOfWord(context, word, listingOf(word, options));
}

export async function showRank(context: QueryContext, word: string, options: RankOptions): Promise<Reply> {
  const request = listingOf(word, options);
  const index = await checkedIndex(context, word, options);
  const isInLength = request.d === undefined;
  const inLength = isInLength ? index : await indexInLengthIfQuick(context, word, request, index);
  return {
    text: paragraphs(
      `${code(word)} is **number ${figure(index)}** ${amongText(request)}.`,
      !isInLength &&
        (inLength === undefined
          ? `Its place among all of length ${request.n} needs a longer count: add ${code('among:length')}.`
          : `Among all of length ${request.n} it is number ${figure(inLength)}.`),
      `${callFor(request, index)} gives it back.`,
    ),
    data: {
      word,
      ...selectionData({ ...request, d: weightOf(word) }),
      ...orderData(request),
      ...(isInLength && { among: 'length' }),
      index: String(index),
      indexInLength: inLength?.toString() ?? null,
    },
  };
}

export async function showWordAt(context: QueryContext, request: ListRequest, index: bigint): Promise<Reply> {
  const reason = whyNone(request);
  const word = reason ? undefined : await jumpTo(context, request, index - 1n, 'index');
  if (word === undefined) {
    const total = reason ? undefined : await totalIfQuick(context, request);
    const end = reason ? 'is empty' : `ends ${total ? `at ${figure(total)}` : 'before that'}`;
    throw new InputError(
      paragraphs(`There is no word number ${figure(index)}: the listing of ${selectionText(request)} ${end}.`, reason),
    );
  }
  return {
    text: paragraphs(`**Number ${figure(index)}** ${amongText(request)}:`, block(word)),
    buttons: followUpButtons(word, 'class'),
    data: { ...selectionData(request), ...orderData(request), index: String(index), word },
    pipedOutput: `${word}\n`,
  };
}
