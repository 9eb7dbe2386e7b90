import { stepBetween } from '../src/engine/listing/steps.js';
import { range } from '../src/engine/numbers.js';
import { narrowStepLines, stepLines } from '../src/features/listings/gray-lines.js';
import { sizeText } from '../src/features/words/words.js';
import { defineCommand } from '../src/framework/command.js';
import { checkWeight, hidden, lengthOption, optional, weightOption } from '../src/framework/options.js';
import { mostGrayWords } from '../src/pictures/gray.js';
import { type QueryContext, runTask } from '../src/queries/context.js';
import { normalWords } from '../src/queries/listings.js';
import { UserError } from '../src/text/errors.js';
import { block, code, counted, paragraphs } from '../src/text/format.js';
import { asLines } from '../src/text/lines.js';

const MOST_INLINE = 42;
const PREVIEW = 12;

/** The longest length below n whose listing can be drawn. */
async function smallerCall(context: QueryContext, n: number, d: number | undefined): Promise<string> {
  for (const length of range(1, n - 1).reverse()) {
    const most = mostGrayWords(length);
    const weight = d === undefined ? d : Math.min(d, Math.max(0, length - 2));
    if (
      most > 0 &&
      (await runTask(context, 'quick', 'listings.stretch', length, { d: weight }, most + 1)).length <= most
    ) {
      return `/pnw gray n:${length}${weight === undefined ? '' : ` d:${weight}`}`;
    }
  }
  return '/pnw gray n:1';
}

export default defineCommand({
  summary: 'See the Gray code: what changes from each word to the next',
  example: 'n:7',
  options: { n: lengthOption, d: optional(weightOption), hidden },
  async run({ n, d }, context) {
    checkWeight(n, d);
    const words = await normalWords(context, { n, d, order: 'coollex' }).stretch(undefined, false);
    if (words.length > mostGrayWords(n)) {
      throw new UserError(
        `The listing of ${sizeText(n, d)} is too large to draw. ${code(await smallerCall(context, n, d))} fits.`,
      );
    }
    const lines = stepLines(words);
    const isWhole = lines.length <= MOST_INLINE;
    return {
      text: paragraphs(
        `**A Gray code** for the ${counted(words.length, 'prefix normal word')} of ${sizeText(n, d)}. Each step is at most two swaps${d === undefined ? ', or a swap and a flip' : ''}; the numbers after them are positions.`,
        block(
          isWhole
            ? narrowStepLines(words)
            : [...narrowStepLines(words.slice(0, PREVIEW)), '… all steps are in gray-code.txt'],
        ),
      ),
      files: isWhole ? [] : [{ name: 'gray-code.txt', content: asLines(lines) }],
      picture: {
        drawing: { kind: 'gray', title: `Gray code, n = ${n}${d === undefined ? '' : `, d = ${d}`}`, words },
        alt: `The ${counted(words.length, 'word')} as rows of cells, filled for 1s, with a dot on each cell that changed. The message names the same changes.`,
      },
      data: { n, d: d ?? null, words, steps: words.slice(1).map((word, i) => stepBetween(words[i], word)) },
      pipedOutput: asLines(lines),
    };
  },
});
