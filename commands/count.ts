import { range, sum } from '../src/engine/numbers.js';
import { defineCommand } from '../src/framework/command.js';
import { checkWeight, hidden, lengthOption, optional, weightOption } from '../src/framework/options.js';
import { countsOf } from '../src/queries/counts.js';
import { block, counted, figure, paragraphs, table } from '../src/text/format.js';
import { sizeText } from './shared/words.js';

export default defineCommand({
  summary: 'Count the prefix normal words of a length, exactly',
  example: 'n:20',
  options: { n: lengthOption, d: optional(weightOption), hidden },
  async run({ n, d }, context) {
    checkWeight(n, d);
    const counts = await countsOf(context, n, d === undefined ? range(0, n) : [d]);
    const total = sum(counts);
    const text = `There ${total === 1n ? 'is' : 'are'} **${counted(total, 'prefix normal word')}** of ${sizeText(n, d)}.`;
    const data = { n, d: d ?? null, count: String(total) };
    const pipedOutput = `${total}\n`;
    if (d !== undefined) return { text, data, pipedOutput };
    return {
      text: paragraphs(
        text,
        block(table([['1s', 'words'], ...counts.map((count, weight) => [String(weight), figure(count)])])),
      ),
      picture: {
        drawing: { kind: 'counts', counts },
        alt: `A bar chart of the prefix normal words of length ${n} by their number of 1s. The message holds the same figures.`,
      },
      data: { ...data, byWeight: counts.map(String) },
      pipedOutput,
    };
  },
});
