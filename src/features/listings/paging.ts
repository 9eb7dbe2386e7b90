import { ButtonKind } from '../../framework/buttons.js';
import { type Action, type Chunks, type Context, onPress } from '../../framework/command.js';
import { optional, ordinalOption, parseOrdinal } from '../../framework/options.js';
import type { Button, Reply } from '../../framework/reply.js';
import { MAX_KERNEL_LENGTH } from '../../input/limits.js';
import { type Listing, narrowPage, PAGE_SIZE, type Page, readPage, type Turn } from '../../queries/pages.js';
import { UserError } from '../../text/errors.js';
import type { Field } from '../../text/fields.js';
import { block, counted, paragraphs } from '../../text/format.js';
import { asLines } from '../../text/lines.js';
import { fileSuffixOf, placeOf } from './page-text.js';
import { type Delivery, deliveryField, TurnButtons } from './turn-buttons.js';

/** A listing is shown whole up to this many words, and this many symbols. */
const MOST_INLINE = { words: 40, symbols: 40 * 64 };
const PREVIEW = 5;
/** Pages that fit in a message, for a place that refuses files. Each size divides PAGE_SIZE. */
const inlinePageSize = ({ wordLength }: Source): number => (wordLength <= MAX_KERNEL_LENGTH ? 20 : 5);

export const pageOption = optional(ordinalOption('Which page of 1,000 words to show'));

/** One listing, opened for one request. */
export interface Source {
  listing: Listing;
  wordLength: number;
  /** What every word begins with, if the subject says so. */
  prefix?: string;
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
  private readonly turnButtons: TurnButtons<Subject>;
  private readonly goTo;
  private readonly download;

  constructor(
    command: string,
    subject: Field<Subject>,
    private readonly open: (subject: Subject, context: Context) => Promise<Source>,
  ) {
    this.turnButtons = new TurnButtons(command, subject);
    this.goTo = new ButtonKind(`${command}.goto`, { subject, delivery: deliveryField }, 'in-place', {
      title: 'Go to a page',
      label: 'Page number',
      placeholder: '2',
    });
    this.download = new ButtonKind(`${command}.all`, { subject }, 'privately');
    this.actions = [
      ...this.turnButtons.actions(async (subject, delivery, turnIn, context) => {
        const source = await open(subject, context);
        return this.reply(subject, source, turnIn(source), await source.total(false), delivery, context);
      }),
      onPress(this.goTo, 'anyone', async ({ subject, delivery }, context, typed) => {
        const turn: Turn = { to: 'number', number: parseOrdinal(typed, 'page') };
        const source = await open(subject, context);
        return this.reply(subject, source, turn, await source.total(false), delivery, context);
      }),
      onPress(this.download, 'anyone', async ({ subject }, context) =>
        wholeReply(await open(subject, context), context),
      ),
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
    const page = await readPage(
      source.listing,
      turn,
      knownTotal,
      delivery === 'file' ? PAGE_SIZE : inlinePageSize(source),
    );
    const { words } = page;
    const { picture, noun: [singular, plural] = ['word', 'words'] } = source;
    const lines = (await source.linesOf?.(words)) ?? words;
    const isWhole = !page.hasPrevious && !page.hasNext;
    const total = isWhole ? BigInt(words.length) : knownTotal;
    const headline = source.headline(total);
    const data = { ...source.data, total: total?.toString() ?? null, page: String(page.number), words };
    const isShort = words.length <= MOST_INLINE.words && words.length * source.wordLength <= MOST_INLINE.symbols;
    if (isWhole && isShort) return { text: paragraphs(headline, block(lines)), picture, data };

    const inline = (shown: Page): Reply => ({
      text: paragraphs(
        headline,
        placeOf(shown, total, plural),
        block(shown.words.map((word) => lines[words.indexOf(word)])),
        '-# A file could not be sent here, so these pages are small.',
      ),
      buttons: [this.turns(subject, source, shown, 'inline')],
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
      buttons: isWhole ? [] : [this.turns(subject, source, page, 'file'), ...downloads],
      withoutFiles: inline(narrowPage(page, inlinePageSize(source))),
      data,
    };
  }

  private turns(subject: Subject, source: Source, page: Page, delivery: Delivery): Button[] {
    return [
      ...this.turnButtons.row(subject, source, page, delivery),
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
