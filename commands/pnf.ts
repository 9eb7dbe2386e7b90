import { piecesOf, range } from '../src/engine/numbers.js';
import { prefixOnes } from '../src/engine/words/prefix.js';
import { formWalkThrough } from '../src/features/steps/form-steps.js';
import { stepsOption } from '../src/features/steps/walk-through.js';
import { anyWord, followUpButtons, isInline, nameOf, showForm, wordFile } from '../src/features/words/words.js';
import { type Context, defineCommand, onPress } from '../src/framework/command.js';
import { hidden } from '../src/framework/options.js';
import type { Reply, ReplyFile } from '../src/framework/reply.js';
import { bothForms, normalForm } from '../src/queries/forms.js';
import { block, code, figure, paragraphs } from '../src/text/format.js';
import { asLines } from '../src/text/lines.js';

const LONGEST_INLINE_TABLE = 64;
const LONGEST_TABLE = 20_000;
/** As many as a phone shows on one line. */
const TABLE_COLUMNS = 11;

function tableOf(word: string, form: string): { text: string; files: ReplyFile[] } {
  const legend = 'P counts the 1s in the first k symbols; F is the most 1s in any k symbols in a row.';
  if (word.length > LONGEST_TABLE) {
    return {
      text: `Past ${figure(LONGEST_TABLE)} symbols the table of P and F is left out: they are the running counts of 1s in the word and in its form for 1s.`,
      files: [],
    };
  }
  const [p, f] = [prefixOnes(word), prefixOnes(form)];
  const lengths = range(1, word.length);
  if (word.length > LONGEST_INLINE_TABLE) {
    const content = asLines(['k\tP\tF', ...lengths.map((k) => `${k}\t${p[k]}\t${f[k]}`)]);
    return { text: `${legend} Both are in table.txt.`, files: [{ name: 'table.txt', content }] };
  }
  const bands = piecesOf(lengths, TABLE_COLUMNS).map((band) => {
    const row = (name: string, valueAt: (k: number) => number): string =>
      name + band.map((k) => String(valueAt(k)).padStart(3)).join('');
    return [row('k', (k) => k), row('P', (k) => p[k]), row('F', (k) => f[k])].join('\n');
  });
  return { text: paragraphs(legend, block(bands.join('\n\n'))), files: [] };
}

async function showForms({ word }: { word: string }, context: Context): Promise<Reply> {
  const forms = await bothForms(context, word);
  const [forOnes, forZeros] = forms;
  const table = tableOf(word, forOnes);
  return {
    text: paragraphs(
      isInline(word)
        ? paragraphs(
            `The **prefix normal form** of ${code(word)} is${forOnes === word ? ' the word itself:' : ''}`,
            block(forOnes),
            "Each of its prefixes has as many 1s as the word's richest substring of that length. The same for 0s:",
            block(forZeros),
          )
        : `${nameOf(word)} has its **prefix normal form** in form-for-1s.txt, and its form for 0s in form-for-0s.txt.`,
      table.text,
    ),
    files: [
      ...wordFile(forOnes, 'form-for-1s.txt'),
      ...wordFile(forZeros, 'form-for-0s.txt'),
      ...wordFile(word),
      ...table.files,
    ],
    picture: {
      drawing: { kind: 'paths', word, forms },
      alt: 'Three paths that rise with each 1 and fall with each 0: the form for 1s on top, the form for 0s at the bottom, and the word in the shaded region between them.',
    },
    buttons: [...followUpButtons(word, 'class'), ...formWalkThrough.offer(word)],
    data: { word, formForOnes: forOnes, formForZeros: forZeros },
    pipedOutput: `${forOnes}\n`,
  };
}

export default defineCommand({
  summary: 'The prefix normal forms of a word, for 1s and for 0s',
  example: 'word:11100110110',
  options: { word: anyWord, hidden, steps: stepsOption },
  run: async ({ word, steps }, context) => (steps ? formWalkThrough.show(word) : showForms({ word }, context)),
  pipe: async ({ word, steps }, context) => [
    steps ? formWalkThrough.show(word).pipedOutput : `${await normalForm(context, word)}\n`,
  ],
  actions: [onPress(showForm, 'anyone', showForms), ...formWalkThrough.actions],
});
