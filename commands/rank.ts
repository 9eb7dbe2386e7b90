import { range, sum } from '../src/engine/numbers.js';
import { weightOf } from '../src/engine/words/word.js';
import { shortWord, sizeText } from '../src/features/words/words.js';
import { defineCommand } from '../src/framework/command.js';
import { hidden } from '../src/framework/options.js';
import type { QueryContext } from '../src/queries/context.js';
import { countsIfQuick } from '../src/queries/counts.js';
import { offenceIn } from '../src/queries/forms.js';
import { indexOfWord } from '../src/queries/ranks.js';
import { InputError } from '../src/text/errors.js';
import { code, figure, paragraphs } from '../src/text/format.js';
import { explainOffence } from '../src/text/offences.js';

async function checkedIndex(context: QueryContext, word: string): Promise<bigint> {
  const offence = await offenceIn(context, word);
  if (!offence) return indexOfWord(context, word);
  throw new InputError(
    paragraphs(`${code(word)} is not prefix normal, so it is in no listing.`, explainOffence(word, offence)),
  );
}

export default defineCommand({
  summary: 'Where a prefix normal word stands in the cool-lex listing',
  example: 'word:11010010',
  options: { word: shortWord, hidden },
  async run({ word }, context) {
    const [n, d] = [word.length, weightOf(word)];
    const index = await checkedIndex(context, word);
    const lighter = await countsIfQuick(context, n, range(0, d - 1));
    const indexInLength = lighter && sum(lighter) + index;
    return {
      text: paragraphs(
        `${code(word)} is **number ${figure(index)}** among the prefix normal words of ${sizeText(n, d)}, in cool-lex order.`,
        indexInLength === undefined
          ? `Its place among all of length ${n} needs a longer count: ask again after ${code(`/pnw count n:${n}`)}.`
          : `Among all of length ${n} it is number ${figure(indexInLength)}.`,
      ),
      data: { word, n, d, index: String(index), indexInLength: indexInLength?.toString() ?? null },
    };
  },
  pipe: async ({ word }, context) => [`${await checkedIndex(context, word)}\n`],
});
