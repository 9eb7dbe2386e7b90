import { prefixNormalForm } from '../../engine/words/forms.js';
import type { Context } from '../../framework/command.js';
import type { Reply } from '../../framework/reply.js';
import { quickSize } from '../../queries/class-size.js';
import { ClassListing } from '../../queries/classes.js';
import { normalForm } from '../../queries/forms.js';
import { PAGE_SIZE } from '../../queries/pages.js';
import { within } from '../../scheduler/request.js';
import { wordField } from '../../text/fields.js';
import { code, counted, paragraphs } from '../../text/format.js';
import { asLines } from '../../text/lines.js';
import { type ClassSize, measureClass, sizeHeadline, sizeIfQuick } from './class-size.js';
import { estimateData, type SizeMethod } from './estimates.js';
import { Paging, type Source } from './paging.js';

/** The share of the time budget for finding a page, which leaves time to say what was found. */
const SEARCHING_SHARE = 0.9;
/** A page up to this one is shown before the class is counted. A later one is found much faster after the count. */
const LAST_EARLY_PAGE = 20n;

interface ClassRequest {
  word: string;
  page?: bigint;
  size?: SizeMethod;
}

function sourceOf(
  word: string,
  form: string,
  listing: ClassListing,
  measure: (patient: boolean) => Promise<ClassSize>,
): Source {
  const sharing = `the prefix normal form ${code(form)}${form === word ? '' : `, as ${code(word)} does`}.`;
  let size: ClassSize = {};
  return {
    listing,
    wordLength: word.length,
    fileName: `class-${form}`,
    get data() {
      const { estimate } = size;
      return { word, form, ...(estimate && { estimate: estimateData(estimate) }) };
    },
    async total(patient) {
      size = await measure(patient);
      return size.exact;
    },
    headline: (total) => sizeHeadline({ ...size, exact: total }, sharing),
    includes: (member) => member !== '' && prefixNormalForm(member) === form,
    whole: (gzipped) => listing.file(gzipped),
  };
}

async function open(word: string, context: Context): Promise<Source> {
  const form = await normalForm(context, word);
  return sourceOf(word, form, new ClassListing(context, form), (patient) =>
    patient ? measureClass(context, form) : sizeIfQuick(context, form),
  );
}

export const paging = new Paging('class', wordField, open);

async function answer(request: ClassRequest, form: string, listing: ClassListing, context: Context): Promise<Reply> {
  const { word, page = 1n, size: method } = request;
  const { chat } = context;
  const show = (size: ClassSize): Promise<Reply> =>
    paging.show(
      word,
      sourceOf(word, form, listing, async () => size),
      page,
      context,
    );

  const exact = await quickSize(context, form);
  if (exact !== undefined) return show({ exact });
  if (!chat || page > LAST_EARLY_PAGE) return show(await measureClass(context, form, method));

  // The search for the first page may reach the end, and then it has counted the class.
  const first = await listing.stretch(undefined, false);
  if (first.length <= PAGE_SIZE) return show({ exact: BigInt(first.length) });
  const showEarly = async (size: ClassSize): Promise<void> => chat.replyEarly(await show(size));
  await showEarly({ note: 'How many there are is not known yet.' });
  return show(await measureClass(context, form, method, showEarly));
}

export async function showMembers(request: ClassRequest, context: Context): Promise<Reply> {
  const form = await normalForm(context, request.word);
  let listing: ClassListing | undefined;
  const reply = await within(context, context.request.budgetSeconds * SEARCHING_SHARE, (limited) => {
    listing = new ClassListing(limited, form);
    return answer(request, form, listing, context);
  });
  if (reply) return reply;
  const found = listing?.found ?? [];
  return {
    text: paragraphs(
      `**The time ran out** before I had a full page of the class of ${code(request.word)}.`,
      `I found ${counted(found.length, 'word')} of that page, which is only a part. Ask again and the search goes on; in a terminal, pnw has no time limit.`,
    ),
    files: found.length > 0 ? [{ name: 'class-part.txt', content: asLines(found) }] : [],
  };
}
