import {
  ButtonKind,
  bigField,
  checked,
  choiceField,
  type Field,
  optionalField,
  wordField,
} from '../../src/framework/buttons.js';
import { type Action, type Chunks, type Context, onPress } from '../../src/framework/command.js';
import { optional, ordinalOption, parseOrdinal } from '../../src/framework/options.js';
import type { Button, Reply } from '../../src/framework/reply.js';
import { type Listing, narrowPage, PAGE_SIZE, type Page, readPage, type Turn } from '../../src/queries/pages.js';
import { UserError } from '../../src/text/errors.js';
import { block, counted, paragraphs } from '../../src/text/format.js';
import { asLines } from '../../src/text/lines.js';
import { fileSuffixOf, placeOf } from './page-text.js';

const MOST_INLINE = 40;
const PREVIEW = 5;
/** Pages that fit in a message, for a place that refuses files. It divides PAGE_SIZE. */
const INLINE_PAGE_SIZE = 20;
const PAGE_SIZES = { file: PAGE_SIZE, inline: INLINE_PAGE_SIZE };
type Delivery = keyof typeof PAGE_SIZES;

export const pageOption = optional(ordinalOption('Which page of 1,000 words to show'));

/** One listing, opened for one request. */
export interface Source {
  listing: Listing;
  wordLength: number;
  fileName: string;
  data: object;
  /** What the entries are called, where they are more than words. */
  noun?: [singular: string, plural: string];
  /** A line for each word of a page, where it says more than the word. */
  linesOf?(words: string[]): Promise<string[]>;
  picture?: Reply['picture'];
  /** `patient` is true for the command itself, and false for a page turn. */
  total(patient: boolean): Promise<bigint | undefined>;
  headline(total: bigint | undefined): string;
  includes(word: string): boolean;
  whole(gzipped: boolean): Promise<Uint8Array>;
}

/** How the whole can go into one upload, if it can. */
function packingFor(source: Source, total: bigint | undefined, limit: number): 'plain' | 'gzipped' | undefined {
  if (total === undefined) return undefined;
  if (Number(total) * (source.wordLength + 1) <= limit) return 'plain';
  // Listings of length 24 to 64 come to 2.6 to 3.2 bytes a word under gzip.
  const gzippedBytesPerWord = 2.75 + source.wordLength / 128;
  return Number(total) * gzippedBytesPerWord <= limit ? 'gzipped' : undefined;
}

/** Replies and buttons for a command that lists words. `Subject` says which listing. */
export class Paging<Subject> {
  readonly actions: Action[];
  private readonly turn;
  private readonly goTo;
  private readonly download;

  constructor(
    command: string,
    subject: Field<Subject>,
    private readonly open: (subject: Subject, context: Context) => Promise<Source>,
  ) {
    const delivery = choiceField<Delivery>(['file', 'inline']);
    const to = choiceField(['first', 'previous', 'next', 'last']);
    const place = { number: optionalField(bigField), anchor: optionalField(wordField) };
    this.turn = new ButtonKind(`${command}.turn`, { subject, delivery, to, ...place }, 'in-place');
    this.goTo = new ButtonKind(`${command}.goto`, { subject, delivery }, 'in-place', {
      title: 'Go to a page',
      label: 'Page number',
      placeholder: '2',
    });
    this.download = new ButtonKind(`${command}.all`, { subject }, 'privately');
    this.actions = [
      onPress(this.turn, async ({ subject, delivery, to, number, anchor }, context) => {
        const source = await open(subject, context);
        const turn: Turn =
          to === 'first' || to === 'last'
            ? { to }
            : { to, number: checked(number, number !== 0n), anchor: checked(anchor, source.includes(anchor ?? '')) };
        return this.reply(subject, source, turn, await source.total(false), delivery, context);
      }),
      onPress(this.goTo, async ({ subject, delivery }, context, typed) => {
        const turn: Turn = { to: 'number', number: parseOrdinal(typed, 'page') };
        const source = await open(subject, context);
        return this.reply(subject, source, turn, await source.total(false), delivery, context);
      }),
      onPress(this.download, async ({ subject }, context) => wholeReply(await open(subject, context), context)),
    ];
  }

  async show(subject: Subject, source: Source, page: bigint | undefined, context: Context): Promise<Reply> {
    return this.reply(subject, source, { to: 'number', number: page ?? 1n }, await source.total(true), 'file', context);
  }

  /** The bare words of one page. */
  async pipe(subject: Subject, number: bigint, context: Context): Promise<Chunks> {
    const source = await this.open(subject, context);
    const { words } = await readPage(source.listing, { to: 'number', number }, undefined, PAGE_SIZE);
    return [asLines((await source.linesOf?.(words)) ?? words)];
  }

  private async reply(
    subject: Subject,
    source: Source,
    turn: Turn,
    knownTotal: bigint | undefined,
    delivery: Delivery,
    context: Context,
  ): Promise<Reply> {
    const page = await readPage(source.listing, turn, knownTotal, PAGE_SIZES[delivery]);
    const { words } = page;
    const { picture, noun: [singular, plural] = ['word', 'words'] } = source;
    const lines = (await source.linesOf?.(words)) ?? words;
    const isWhole = !page.hasPrevious && !page.hasNext;
    const total = isWhole ? BigInt(words.length) : knownTotal;
    const headline = source.headline(total);
    const data = { ...source.data, total: total?.toString() ?? null, page: String(page.number), words };
    if (isWhole && words.length <= MOST_INLINE) return { text: paragraphs(headline, block(lines)), picture, data };

    const inline = (shown: Page): Reply => ({
      text: paragraphs(
        headline,
        placeOf(shown, total, plural),
        block(shown.words.map((word) => lines[words.indexOf(word)])),
        '-# A file could not be sent here, so these pages are small.',
      ),
      buttons: [this.turns(subject, shown, 'inline')],
    });
    if (delivery === 'inline') return inline(page);

    const name = `${source.fileName}${isWhole ? '' : `-${fileSuffixOf(page)}`}.txt`;
    const downloads = packingFor(source, total, context.uploadLimit)
      ? [[this.download.button('Download all', { subject })]]
      : [];
    const rest =
      words.length > PREVIEW
        ? [`… ${counted(words.length - PREVIEW, `more ${singular}`, `more ${plural}`)} in the file`]
        : [];
    return {
      text: paragraphs(
        headline,
        !isWhole && placeOf(page, total, plural),
        block([...lines.slice(0, PREVIEW), ...rest]),
      ),
      files: [{ name, content: asLines(lines) }],
      picture,
      buttons: isWhole ? [] : [this.turns(subject, page, 'file'), ...downloads],
      withoutFiles: inline(narrowPage(page, INLINE_PAGE_SIZE)),
      data,
    };
  }

  private turns(subject: Subject, { words, number, hasPrevious, hasNext }: Page, delivery: Delivery): Button[] {
    const edge = { subject, delivery, number: undefined, anchor: undefined };
    const [back, on] = [{ disabled: !hasPrevious }, { disabled: !hasNext }];
    return [
      this.turn.button('First', { ...edge, to: 'first' }, back),
      this.turn.button('Previous', { ...edge, to: 'previous', number: number - 1n, anchor: words[0] }, back),
      this.turn.button(
        'Next',
        { ...edge, to: 'next', number: number + 1n, anchor: words.at(-1) },
        { ...on, style: 'primary' },
      ),
      this.turn.button('Last', { ...edge, to: 'last' }, on),
      this.goTo.button('Go to…', { subject, delivery }),
    ];
  }
}

async function wholeReply(source: Source, { uploadLimit }: Context): Promise<Reply> {
  const total = await source.total(true);
  const packing = packingFor(source, total, uploadLimit);
  const content = packing && (await source.whole(packing === 'gzipped'));
  if (!content || content.length > uploadLimit) {
    throw new UserError(
      'The whole listing is larger than I may upload here. Turn its pages, or run pnw in a terminal.',
    );
  }
  const name = `${source.fileName}.txt${packing === 'gzipped' ? '.gz' : ''}`;
  return { text: `${source.headline(total)}\nAll of them are in ${name}.`, files: [{ name, content }] };
}
