import { take } from '../engine/listing/listing.js';
import { newTally, type Reading } from '../input/accounting.js';
import { isGzip, isZip } from '../input/archives.js';
import type { LaidOutFile } from '../input/layout.js';
import { summarise } from '../input/summary.js';
import type { FileOptions, Upload } from '../input/upload.js';
import { mayExpand } from '../input/words.js';
import { runParts } from '../scheduler/parts.js';
import { withRequest } from '../scheduler/request.js';
import type { Lane } from '../scheduler/runner.js';
import type { Action, AnsweredLines, Doubted } from '../tasks/files.js';
import { digestOfPieces } from '../text/digest.js';
import { InputError } from '../text/errors.js';
import { countLines, eachLine } from '../text/lines.js';
import { BYTE_ORDER_MARK } from '../text/sheet.js';
import { type QueryContext, runTask } from './context.js';
import { normalForm, offenceIn } from './forms.js';

const LARGEST_QUICK_TEXT = 2000;
const LARGEST_MEDIUM_TEXT = 20_000;
const CHARACTERS_PER_PART = 100_000;
const MOST_CELLS_PER_PIECE = 500_000;
/** A workbook is written in one task. */
const MOST_WORKBOOK_CELLS = 100_000;
const WORDS_PREVIEWED = 3;

export interface WordFile extends LaidOutFile {
  /** The words, each followed by a line feed. One string costs far less than a million small ones. */
  lines: string;
  /** How many words each piece holds, and which of its rows hold none. */
  parts: { words: number; gaps: number[] }[];
  /** The file itself, if it is a workbook. */
  workbook?: Uint8Array;
  /** What was read and what was skipped, in words for the user. */
  note?: string;
}

/** A file that was not read, and the options with which it could be. */
export interface UnsettledFile {
  doubt: string;
  /** With the first words that each gives; none where it leads to another doubt. */
  choices: { reading: Reading; words: string[] }[];
}

function laneForSize(size: number): Lane {
  if (size <= LARGEST_QUICK_TEXT) return 'quick';
  return size <= LARGEST_MEDIUM_TEXT ? 'medium' : 'long';
}

async function readBytes(
  context: QueryContext,
  bytes: Uint8Array,
  options: FileOptions,
  mostPieces = Infinity,
): Promise<WordFile | Doubted> {
  const lane = isGzip(bytes) || isZip(bytes) ? 'long' : laneForSize(bytes.length);
  const file = await runTask(context, lane, 'files.layOutFile', bytes, options);
  if ('doubt' in file) return file;

  const parts: WordFile['parts'] = [];
  let lines = '';
  let tally = newTally();
  for (const piece of file.pieces.slice(0, mostPieces)) {
    const pieceLane = lane === 'quick' && mayExpand(piece.text) ? 'medium' : lane;
    const read = await runTask(context, pieceLane, 'files.readPiece', piece, file.layout, options, tally);
    if ('doubt' in read) return read;
    lines += read.lines;
    parts.push({ words: read.tally.words - tally.words, gaps: read.gaps });
    tally = read.tally;
  }
  const workbook = file.sheet === undefined ? undefined : bytes;
  return { ...file, lines: options.join ? `${lines}\n` : lines, parts, workbook, note: summarise(file, tally) };
}

/** The words of a file; or, where it is in doubt, how each reading that works would begin. */
export async function readWordFile(
  context: QueryContext,
  upload: Upload,
  options: FileOptions,
): Promise<WordFile | UnsettledFile> {
  // The limit on long jobs comes before the download, so that it also bounds the files held in memory.
  if (laneForSize(upload.size ?? 0) === 'long') context.request.claimLong();
  const bytes = await upload.read(context.request.signal);
  const file = await readBytes(context, bytes, options);
  if (!('doubt' in file)) return file;

  const choices: UnsettledFile['choices'] = [];
  for (const reading of file.readings) {
    // A bad line is no reason to withhold a reading, but one that gives no word is not offered.
    const tried = await readBytes(context, bytes, { ...options, ...reading, skip: true }, 1).catch((error) => {
      if (!(error instanceof InputError)) throw error;
    });
    if (tried) choices.push({ reading, words: 'doubt' in tried ? [] : take(eachLine(tried.lines), WORDS_PREVIEWED) });
  }
  return { doubt: file.doubt, choices };
}

/** Runs of whole lines, none longer than a part, except that a longer line stands alone. */
function cutAtLineEnds(lines: string): string[] {
  const chunks: string[] = [];
  for (let start = 0; start < lines.length; start += chunks[chunks.length - 1].length) {
    const end = lines.lastIndexOf('\n', start + CHARACTERS_PER_PART - 1);
    chunks.push(lines.slice(start, (end < start ? lines.indexOf('\n', start) : end) + 1));
  }
  return chunks;
}

/** A long word is itself cut into parts. Their progress is not the file's, so it goes unreported. */
async function answerLongWord(context: QueryContext, word: string, action: Action): Promise<AnsweredLines> {
  const quiet = withRequest(context, { report() {} });
  const answer = action === 'pnf' ? await normalForm(quiet, word) : String(!(await offenceIn(quiet, word)));
  return { output: `${answer}\n`, words: 1, normal: Number(answer === 'true' || answer === word) };
}

/** A line of output for each line of words. */
export async function answerWords(context: QueryContext, lines: string, action: Action): Promise<AnsweredLines> {
  const lane = laneForSize(lines.length);
  if (lane !== 'long') return runTask(context, lane, 'files.answerLines', lines, action);
  const chunks = cutAtLineEnds(lines);
  const parts = await runParts<QueryContext, AnsweredLines>(context, {
    key: `file:${action}:${CHARACTERS_PER_PART}:${await digestOfPieces(chunks)}`,
    parts: chunks.length,
    advance: (shared, part) =>
      chunks[part].length > CHARACTERS_PER_PART
        ? answerLongWord(shared, chunks[part].slice(0, -1), action)
        : runTask(shared, 'part', 'files.answerLines', chunks[part], action),
  });
  return parts.reduce((all, part) => ({
    output: all.output + part.output,
    words: all.words + part.words,
    normal: all.normal + part.normal,
  }));
}

/** The file's table as CSV, with the answers in a new column. Undefined for no table, or past `mostBytes`. */
export async function tableWithAnswers(
  context: QueryContext,
  { layout: { table, bodyLine }, pieces, parts }: WordFile,
  { title, output }: { title: string; output: string },
  mostBytes: number,
): Promise<string | undefined> {
  if (!table) return undefined;
  let sheet = BYTE_ORDER_MARK;
  let [start, bytes] = [0, Buffer.byteLength(sheet)];
  for (const [i, piece] of pieces.entries()) {
    // Short rows under a very wide heading are filled up with empty cells.
    const cells = countLines(piece.text) * table.width;
    if (cells > MOST_CELLS_PER_PIECE) return undefined;
    let end = start;
    for (let word = 0; word < parts[i].words; word++) end = output.indexOf('\n', end) + 1;
    const lane = laneForSize(piece.text.length + cells + end - start);
    const column = { title, answers: output.slice(start, end), gaps: parts[i].gaps };
    const rows = await runTask(context, lane, 'files.writePiece', piece, { table, bodyLine }, column);
    bytes += Buffer.byteLength(rows);
    if (bytes > mostBytes) return undefined;
    sheet += rows;
    start = end;
  }
  return sheet;
}

/** The same table as .xlsx. Undefined where the file was no workbook, or this one would be too large. */
export async function workbookWithAnswers(
  context: QueryContext,
  { layout: { table, bodyLine }, pieces, parts, workbook, sheet }: WordFile,
  { title, output }: { title: string; output: string },
  mostBytes: number,
): Promise<Uint8Array | undefined> {
  if (!table || !workbook || sheet === undefined) return undefined;
  const rows = pieces.reduce((count, { text }) => count + countLines(text), 0);
  if (rows * (table.width + 1) > MOST_WORKBOOK_CELLS) return undefined;
  const column = { title, answers: output, gaps: parts.flatMap(({ gaps }) => gaps) };
  const bytes = await runTask(
    context,
    'long',
    'files.writeAnsweredWorkbook',
    workbook,
    sheet,
    { table, bodyLine },
    column,
  );
  return bytes && bytes.length <= mostBytes ? bytes : undefined;
}
