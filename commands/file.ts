import { take } from '../src/engine/listing/listing.js';
import { defineCommand } from '../src/framework/command.js';
import {
  choiceOption,
  fileOption,
  flagOption,
  hidden,
  optional,
  textOption,
  withDefault,
} from '../src/framework/options.js';
import type { ReplyFile } from '../src/framework/reply.js';
import { answerWords, readWordFile, tableWithAnswers } from '../src/queries/files.js';
import type { Action } from '../src/tasks/files.js';
import { block, code, counted, figure, fitsPhone, paragraphs } from '../src/text/format.js';
import { eachLine } from '../src/text/lines.js';

const MOST_INLINE = 40;
/** More characters of words and answers would not fit one message. */
const MOST_INLINE_CHARACTERS = 1400;
const PREVIEW = 5;
const LONGEST_INLINE = 64;
const LONGEST_NAME = 200;

const RESULTS = {
  test: { stem: 'results', title: 'prefix normal', meaning: 'true if it is prefix normal, else false' },
  pnf: { stem: 'forms', title: 'prefix normal form', meaning: 'its prefix normal form' },
};

/** Each word beside its answer: in columns where a phone has room for them, or else as lines that may wrap. */
function answersText(words: string[], answers: string[], action: Action, isCut: boolean): string {
  const widest = Math.max(...words.map((word) => word.length));
  const verdict = (i: number): string => (answers[i] === 'true' ? 'normal' : 'not normal');
  const rest = isCut ? ['…'] : [];
  const rows = words.map((word, i) => `${word.padEnd(widest)}  ${action === 'pnf' ? `→  ${answers[i]}` : verdict(i)}`);
  if (fitsPhone(rows)) return block([...rows, ...rest]);
  const lines = words.map(
    (word, i) => `${code(word)} ${action === 'pnf' ? `→ ${code(answers[i])}` : `is ${verdict(i)}`}`,
  );
  return paragraphs(...lines, ...rest);
}

export default defineCommand({
  summary: 'Test each word of a list or a spreadsheet, or give its normal form',
  example: 'upload:words.txt action:pnf',
  options: {
    upload: fileOption('Words, one a line, or a .csv, .xlsx or .json file; up to 8 MiB'),
    action: withDefault(choiceOption('What to do with each word: test by default', ['test', 'pnf']), 'test'),
    join: flagOption('Read all the lines as one word'),
    hidden,
    column: optional(textOption('The column of words: its heading, or its number from 1', LONGEST_NAME)),
    sheet: optional(textOption('The sheet of a workbook: its name, or its number from 1', LONGEST_NAME)),
  },
  async run({ upload, action, join, column, sheet }, context) {
    const file = await readWordFile(context, upload, { join, column, sheet });
    const { output, words, normal } = await answerWords(context, file.lines, action);
    const areFew =
      words <= PREVIEW || (words <= MOST_INLINE && file.lines.length + output.length <= MOST_INLINE_CHARACTERS);
    const first = take(eachLine(file.lines), areFew ? words : PREVIEW);
    const isShown = first.every((word) => word.length <= LONGEST_INLINE);
    const isWhole = isShown && areFew;

    const { stem, title, meaning } = RESULTS[action];
    // A terminal has no downloads, and a list of one column has no ids to keep.
    const wantsTable =
      context.uploadLimit > 0 && !join && (file.layout.table?.width ?? 0) > (file.layout.unit === 'row' ? 0 : 1);
    const table = wantsTable
      ? await tableWithAnswers(context, file, { title, output }, context.uploadLimit)
      : undefined;
    let files: ReplyFile[] = [];
    let filesText: string | undefined;
    if (table) {
      files = [{ name: `${stem}.csv`, content: table }];
      filesText = `${stem}.csv is your table, with a new column for each word's answer: ${meaning}.`;
    } else if (!isWhole) {
      files = [{ name: `${stem}.txt`, content: output }];
      filesText = `${wantsTable ? 'Your table is too large to send back. ' : ''}${stem}.txt has a line for each word: ${meaning}.`;
    }
    return {
      text: paragraphs(
        words === 1
          ? `The file's word of ${counted(first[0].length, 'symbol')} **is ${normal ? '' : 'not '}prefix normal**.`
          : `**${figure(normal)} of ${figure(words)} words** in the file ${normal === 1 ? 'is' : 'are'} prefix normal.`,
        file.note,
        isShown && answersText(first, take(eachLine(output), first.length), action, !isWhole),
        filesText,
      ),
      files,
      // Splitting millions of lines is left until `--json` asks for them.
      data: {
        action,
        words,
        normal,
        results: { toJSON: () => Array.from(eachLine(output), (line) => (action === 'test' ? line === 'true' : line)) },
      },
      pipedOutput: output,
      warning: file.note,
    };
  },
});
