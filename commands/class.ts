import { classLines } from '../src/engine/classes.js';
import { prefixNormalForm } from '../src/engine/forms.js';
import { wordField } from '../src/framework/buttons.js';
import { type Context, defineCommand, onPress } from '../src/framework/command.js';
import { hidden } from '../src/framework/options.js';
import type { Reply } from '../src/framework/reply.js';
import { ClassListing } from '../src/queries/classes.js';
import { runTask } from '../src/queries/context.js';
import { normalForm } from '../src/queries/forms.js';
import type { Progress } from '../src/scheduler/progress.js';
import { ifQuick, within, withRequest } from '../src/scheduler/request.js';
import { code, counted, figure, paragraphs } from '../src/text/format.js';
import { asLines } from '../src/text/lines.js';
import { Paging, pageOption, type Source } from './shared/paging.js';
import { shortWord, showClass } from './shared/words.js';

/** Shares of the time budget: counting leaves time to find a page, and both leave time to say what was found. */
const COUNTING_SHARE = 0.65;
const SEARCHING_SHARE = 0.9;
/** How long a page turn waits for a size that is not cached. */
const TURN_PATIENCE_SECONDS = 0.6;

async function open(word: string, context: Context): Promise<Source & { listing: ClassListing }> {
  const form = await normalForm(context, word);
  let found = 0n;
  const report = (progress: Progress): void => {
    found = progress.found ?? found;
    context.request.report(progress);
  };
  const sharing = `the prefix normal form ${code(form)}${form === word ? '' : `, as ${code(word)} does`}.`;
  return {
    listing: new ClassListing(context, form),
    wordLength: word.length,
    fileName: `class-${form}`,
    data: { word, form },
    total: (patient) =>
      patient
        ? within(withRequest(context, { report }), context.request.budgetSeconds * COUNTING_SHARE, (each) =>
            new ClassListing(each, form).size(),
          )
        : ifQuick(context, TURN_PATIENCE_SECONDS, (each) => new ClassListing(each, form).size()),
    headline(total) {
      if (total !== undefined) return `**${counted(total, 'word')}** ${total === 1n ? 'has' : 'have'} ${sharing}`;
      const count = found > 0n ? `At least ${figure(found)} words` : 'These words';
      return `**${count}** have ${sharing} That is only a part of the class: the count is not finished. Ask again and it goes on.`;
    },
    includes: (member) => member !== '' && prefixNormalForm(member) === form,
    whole: (gzipped) => runTask(context, 'long', 'classes.whole', form, gzipped),
  };
}

const paging = new Paging('class', wordField, open);

async function showMembers({ word, page }: { word: string; page?: bigint }, context: Context): Promise<Reply> {
  let listing: ClassListing | undefined;
  const reply = await within(context, context.request.budgetSeconds * SEARCHING_SHARE, async (limited) => {
    const source = await open(word, limited);
    listing = source.listing;
    return paging.show(word, source, page, context);
  });
  if (reply) return reply;
  const found = listing?.found ?? [];
  return {
    text: paragraphs(
      `**The time ran out** before I had a full page of the class of ${code(word)}.`,
      `I found ${counted(found.length, 'word')} of that page, which is only a part. Ask again and the search goes on; in a terminal, pnw has no time limit.`,
    ),
    files: found.length > 0 ? [{ name: 'class-part.txt', content: asLines(found) }] : [],
  };
}

export default defineCommand({
  summary: 'Every word with the same prefix normal form',
  example: 'word:01011',
  options: { word: shortWord, page: pageOption, hidden },
  run: showMembers,
  pipe: async ({ word, page }, context) => (page === undefined ? classLines(word) : paging.pipe(word, page, context)),
  actions: [...paging.actions, onPress(showClass, showMembers)],
});
