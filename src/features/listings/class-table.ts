import { type Census, MAX_CENSUS_LENGTH } from '../../engine/classes/census.js';
import { piecesOf, range } from '../../engine/numbers.js';
import { isPrefixNormal } from '../../engine/words/forms.js';
import type { Context } from '../../framework/command.js';
import type { Reply } from '../../framework/reply.js';
import type { SizeBand } from '../../pictures/class-sizes.js';
import { censusOf, classTableFile, membersOfPage, sizesOfPage } from '../../queries/class-census.js';
import { normalWords } from '../../queries/listings.js';
import { integerField } from '../../text/fields.js';
import { block, code, counted, figure, PHONE_COLUMNS, paragraphs } from '../../text/format.js';
import { asLines } from '../../text/lines.js';
import { showClass } from '../words/words.js';
import { Paging, type Source } from './paging.js';

/** Up to this length all words fit in a message, and up to the next in a file of one page. */
const LONGEST_INLINE = 7;
const LONGEST_WITH_MEMBERS = 12;
/** With more sizes than this, the picture groups them by powers of two. */
const MOST_SINGLE_SIZES = 12;

const classCount = (bySize: Census['bySize']): number => bySize.reduce((total, [, classes]) => total + classes, 0);

function bandsOf({ bySize, largest }: Census): SizeBand[] {
  const tops =
    largest.size <= MOST_SINGLE_SIZES
      ? range(1, largest.size)
      : range(0, Math.ceil(Math.log2(largest.size))).map((power) => Math.min(2 ** power, largest.size));
  return tops.map((top, i) => {
    const bottom = (tops[i - 1] ?? 0) + 1;
    const inBand = bySize.filter(([size]) => size >= bottom && size <= top);
    return {
      label: bottom === top ? figure(top) : `${figure(bottom)}–${figure(top)}`,
      classes: classCount(inBand),
      words: inBand.reduce((total, [size, classes]) => total + size * classes, 0),
    };
  });
}

function pictureOf(n: number, census: Census): Reply['picture'] {
  const bands = bandsOf(census);
  const told = bands.map(({ label, classes }) => `size ${label}: ${figure(classes)}`).join('; ');
  return {
    drawing: { kind: 'class-sizes', n, bands },
    alt: `Bar charts of the classes of length ${n}, and of the words in them, by class size. Classes of ${told}.`,
  };
}

function summaryOf(n: number, { bySize, largest }: Census): string {
  const [[, singles]] = bySize;
  return paragraphs(
    `The ${figure(2 ** n)} words of length ${n} fall into **${counted(classCount(bySize), 'class', 'classes')}**.`,
    'Two words share a class if, at each length, their richest substrings hold equally many 1s. The one prefix normal word in a class is its form.',
    largest.size > 1 &&
      `The largest size is ${figure(largest.size)}, first reached by ${code(largest.form)}; ${figure(singles)} classes hold just one word.`,
  );
}

function sourceOf(n: number, context: Context, census: Census): Source {
  return {
    listing: normalWords(context, { n, order: 'lex' }),
    noun: ['class', 'classes'],
    // A line also holds a space and a size.
    wordLength: n + 3,
    fileName: `classes-n${n}`,
    data: { n },
    picture: pictureOf(n, census),
    total: async () => BigInt(classCount(census.bySize)),
    headline: () => paragraphs(summaryOf(n, census), 'Each line is a form and the size of its class.'),
    async linesOf(forms) {
      const sizes = await sizesOfPage(context, forms);
      return forms.map((form, i) => `${form} ${sizes[i]}`);
    },
    includes: (form) => form.length === n && isPrefixNormal(form),
    whole: (gzipped) => classTableFile(context, n, gzipped),
  };
}

export const paging = new Paging('classes', integerField(1, MAX_CENSUS_LENGTH), async (n, context) =>
  sourceOf(n, context, await censusOf(context, n)),
);

/** A form, its size and the other members, folded to a phone's width. */
function foldedRow([form, ...others]: string[]): string[] {
  const opening = `${form} ${others.length + 1}`;
  const perLine = Math.floor((PHONE_COLUMNS - opening.length - 1) / (form.length + 1));
  const [first = [], ...rest] = piecesOf(others, perLine);
  return [
    `${opening}  ${first.join(' ')}`.trimEnd(),
    ...rest.map((members) => `${' '.repeat(opening.length)}  ${members.join(' ')}`),
  ];
}

/** The whole table with its members, for a length that has a single page. */
function withMembers(n: number, census: Census, page: Reply, classes: string[][]): Reply {
  const summary = summaryOf(n, census);
  const key = 'a form, the size of its class, and the other members.';
  if (n <= LONGEST_INLINE) {
    const text = paragraphs(summary, `Each row is ${key}`, block(classes.flatMap(foldedRow)));
    return { text, picture: page.picture };
  }
  const lines = classes.map(([form, ...others]) => [form, others.length + 1, ...others].join(' '));
  return {
    ...page,
    text: paragraphs(summary, `Each line of the file is ${key}`),
    files: [{ name: `classes-n${n}.txt`, content: asLines(lines) }],
  };
}

export async function showClasses(n: number, page: bigint | undefined, context: Context): Promise<Reply> {
  const census = await censusOf(context, n);
  const shown = await paging.show(n, sourceOf(n, context, census), page, context);
  const { words: forms, ...data } = shown.data as { words: string[] };
  const sizes = await sizesOfPage(context, forms);
  const members = n <= LONGEST_WITH_MEMBERS ? await membersOfPage(context, forms) : undefined;
  const reply = members ? withMembers(n, census, shown, members) : shown;
  const { largest, bySize } = census;
  return {
    ...reply,
    buttons: [...(reply.buttons ?? []), [showClass.button('Largest class', { word: largest.form })]],
    data: {
      ...data,
      largest: { form: largest.form, size: String(largest.size) },
      bySize: bySize.map(([size, classes]) => ({ size: String(size), classes: String(classes) })),
      classes: forms.map((form, i) => ({ form, size: String(sizes[i]), members: members?.[i] ?? null })),
    },
  };
}
