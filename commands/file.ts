import { take } from '../src/engine/listing.js';
import { defineCommand } from '../src/framework/command.js';
import { choiceOption, fileOption, flagOption, hidden, withDefault } from '../src/framework/options.js';
import { answerFile } from '../src/queries/files.js';
import { block, counted, figure, paragraphs } from '../src/text/format.js';
import { eachLine } from '../src/text/lines.js';

const MOST_INLINE = 40;
const PREVIEW = 5;
const LONGEST_INLINE = 64;

export default defineCommand({
  summary: 'Test each word of a text file, or give its normal form',
  example: 'upload:words.txt action:pnf',
  options: {
    upload: fileOption('A text file with one word on each line, up to 8 MiB'),
    action: withDefault(choiceOption('What to do with each word: test by default', ['test', 'pnf']), 'test'),
    join: flagOption('Read all the lines as one word'),
    hidden,
  },
  async run({ upload, action, join }, context) {
    const { lines, note, output, words, normal } = await answerFile(context, upload, action, join);
    const first = take(eachLine(lines), words <= MOST_INLINE ? words : PREVIEW);
    const answers = take(eachLine(output), first.length);
    const widest = Math.max(...first.map((word) => word.length));
    const verdict = (answer: string): string => (answer === 'true' ? 'normal' : 'not normal');
    const rows = first.map(
      (word, i) => `${word.padEnd(widest)}  ${action === 'pnf' ? `→  ${answers[i]}` : verdict(answers[i])}`,
    );
    const isShown = widest <= LONGEST_INLINE;
    const isWhole = isShown && words <= MOST_INLINE;
    const name = action === 'pnf' ? 'forms.txt' : 'results.txt';
    return {
      text: paragraphs(
        words === 1
          ? `The file's word of ${counted(first[0].length, 'symbol')} **is ${normal ? '' : 'not '}prefix normal**.`
          : `**${figure(normal)} of ${figure(words)} words** in the file ${normal === 1 ? 'is' : 'are'} prefix normal.`,
        note,
        isShown && block(isWhole ? rows : [...rows, '…']),
        !isWhole &&
          `${name} has a line for each word: ${action === 'pnf' ? 'its prefix normal form' : 'true if it is prefix normal, else false'}.`,
      ),
      files: isWhole ? [] : [{ name, content: output }],
      // Splitting millions of lines is left until `--json` asks for them.
      data: {
        action,
        words,
        normal,
        results: { toJSON: () => Array.from(eachLine(output), (line) => (action === 'test' ? line === 'true' : line)) },
      },
      pipedOutput: output,
      warning: note,
    };
  },
});
