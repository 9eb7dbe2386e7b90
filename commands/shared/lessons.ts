import { indexOfForms } from '../../src/engine/jumbled.js';
import { range, sum } from '../../src/engine/numbers.js';
import { prefixOnes } from '../../src/engine/prefix.js';
import { ClassListing } from '../../src/queries/classes.js';
import type { QueryContext } from '../../src/queries/context.js';
import { countsOf } from '../../src/queries/counts.js';
import { bothForms, normalForm, offenceIn } from '../../src/queries/forms.js';
import { normalWords } from '../../src/queries/listings.js';
import { block, code, figure, paragraphs, table } from '../../src/text/format.js';
import { explainOffence } from '../../src/text/offences.js';
import { stepLines } from './gray-lines.js';

export interface Lesson {
  title: string;
  /** A command for the reader to try. */
  attempt: [command: string, options: Record<string, string>];
  sources: string;
  body(context: QueryContext): Promise<string>;
}

const PAPER = 'Burcsi, Fici, Lipták, Raman and Sawada, <https://arxiv.org/abs/2003.03222>';
const COUNTS = '<https://oeis.org/A194850>';
const CLASS_SIZES = '<https://oeis.org/A238110>';

const listing = (context: QueryContext, n: number, d?: number): Promise<string[]> =>
  normalWords(context, { n, d, order: 'coollex' }).stretch(undefined, false);

export const LESSONS = {
  definition: {
    title: 'Prefix normal words',
    attempt: ['test', { word: '1101011011' }],
    sources: `Section 2.1 of ${PAPER}`,
    async body(context) {
      const word = '10011';
      const offence = await offenceIn(context, word);
      const short = await listing(context, 4);
      return paragraphs(
        'Take a word of 0s and 1s, and slide a window of any width along it. If the window never shows more 1s than it did at the very start, whatever its width, the word is **prefix normal**.',
        `What the window shows is a substring; at the start it is a prefix. Try width 2 on ${code(word)}.`,
        offence && explainOffence(word, offence),
        `One such window is enough to fail. Of the 16 words of length 4, these ${short.length} pass at every width:`,
        block(short.join(' ')),
      );
    },
  },
  form: {
    title: 'The normal form',
    attempt: ['pnf', { word: '11100110110' }],
    sources: `Section 2.1 of ${PAPER}`,
    async body(context) {
      const word = '0101101';
      const form = await normalForm(context, word);
      return paragraphs(
        `For each width k, note the most 1s that a window can show, and call it F. One more symbol adds at most one 1, so F climbs by 0 or 1. For ${code(word)}:`,
        block(
          table([
            ['k', ...range(1, word.length).map(String)],
            ['F', ...prefixOnes(form).slice(1).map(String)],
            ['climb', ...form],
          ]),
        ),
        `The climbs spell a new word, ${code(form)}: the **prefix normal form**. It has the same F, with every best window moved to the front. So it is prefix normal, and a word is prefix normal just when it is its own form.`,
      );
    },
  },
  classes: {
    title: 'Classes',
    attempt: ['class', { word: '11101010' }],
    sources: `Section 2.1 of ${PAPER}, and ${CLASS_SIZES}`,
    async body(context) {
      const forms = ['110100', '110101', '110110', '110011'];
      const classes = await Promise.all(forms.map((form) => new ClassListing(context, form).stretch(undefined, false)));
      return paragraphs(
        'Words with the same normal form make a **class**. Every word is in one class, and every class has one prefix normal word. Here are four classes, each on a line that starts with its form:',
        block(classes.map((members) => members.join(' '))),
        'Reading a word backwards, or moving its outer 0s from one end to the other, changes no best window, so it stays in its class. Longer words have relatives that are much harder to see.',
      );
    },
  },
  matching: {
    title: 'Jumbled matching',
    attempt: ['match', { word: '10100110110001110010', ones: '5', zeros: '6' }],
    sources: `Section 1 of ${PAPER}`,
    async body(context) {
      const word = '10011010';
      const index = indexOfForms(...(await bothForms(context, word)));
      const widths = range(1, word.length);
      const row = (end: 'fewest' | 'most'): string[] => [
        end,
        ...widths.map((width) => String(index.range(width)?.[end])),
      ];
      const verdict = (ones: number, zeros: number): string => (index.has(ones, zeros) ? 'yes' : 'no');
      return paragraphs(
        'Does a word hold a substring with so many 1s and so many 0s, in any order? That is **jumbled matching**.',
        `A window that slides one place gains or loses at most one 1, so it takes every count between its fewest and its most. The form for 1s gives the most, the form for 0s the fewest. For ${code(word)}:`,
        block(table([['width', ...widths.map(String)], row('most'), row('fewest')])),
        `Each question is now one look-up. Three 1s and one 0? At width 4: ${verdict(3, 1)}. Three 1s and no 0? At width 3: ${verdict(3, 0)}.`,
      );
    },
  },
  bubble: {
    title: 'Bubble languages and Gray codes',
    attempt: ['tree', { n: '7', d: '4' }],
    sources: `Sections 4 and 5 of ${PAPER}`,
    body: async (context) =>
      paragraphs(
        `Turn the first ${code('01')} of a prefix normal word into ${code('10')}, and it is still prefix normal. A set of words with that property is a **bubble language**.`,
        'Such words form a tree. The root has all its 1s in front, and a child moves the last of the leading 1s to the right. Once a child falls outside the language, so does all that is below it or after it, and the search can turn back.',
        'List each word after its children and you get cool-lex order. It is a **Gray code**: neighbours are at most two swaps apart.',
        block(stepLines(await listing(context, 6, 3))),
      ),
  },
  counting: {
    title: 'Counting',
    attempt: ['count', { n: '30' }],
    sources: `Sections 2.2 and 3 of ${PAPER}, and ${COUNTS}`,
    async body(context) {
      const rows = await Promise.all(
        [2, 4, 8, 16, 32].map(async (n) => {
          const count = sum(await countsOf(context, n, range(0, n)));
          return [String(n), figure(count), `${((100 * Number(count)) / 2 ** n).toFixed(1)}%`];
        }),
      );
      return paragraphs(
        'A prefix normal word can always take another 0, and most can take another 1. Those that cannot are **extension-critical**. So the count almost doubles with each symbol, while its share of all words slowly sinks:',
        block(table([['n', 'words', 'share'], ...rows])),
        'Balister and Gerke proved that the count is 2^(n − Θ(log² n)). This bot counts without listing: the first half of a word settles what the second may be, and many first halves settle it alike.',
      );
    },
  },
  'open-problems': {
    title: 'Open problems',
    attempt: ['stats', { n: '16' }],
    sources: `Sections 6 and 7 of ${PAPER}; ${COUNTS} and ${CLASS_SIZES}`,
    async body(context) {
      const form = `1110${'10'.repeat(6)}`;
      return paragraphs(
        'The paper, from 2020, leaves four questions:',
        `1. Can a class be listed efficiently? That of ${code(form)} has ${figure(await new ClassListing(context, form).size())} words. This bot searches and prunes, with no proven bound on its time.`,
        '2. Is there a formula, or a generating function, for the number of prefix normal words?',
        '3. Can they be listed in constant time a word, on average? The paper reaches O(log² n).',
        '4. Can a word be tested in less than O(n^1.864) time in the worst case?',
        'It also conjectures that its two-phase test takes linear time on average.',
      );
    },
  },
} satisfies Record<string, Lesson>;

export type Topic = keyof typeof LESSONS;
