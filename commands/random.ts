import { defineCommand } from '../src/framework/command.js';
import { checkWeight, hidden, lengthOption, optional, weightOption } from '../src/framework/options.js';
import { runTask } from '../src/queries/context.js';
import { block, paragraphs } from '../src/text/format.js';
import { followUpButtons, sizeText } from './shared/words.js';

export default defineCommand({
  summary: 'A prefix normal word, drawn uniformly at random',
  example: 'n:32',
  options: { n: lengthOption, d: optional(weightOption), hidden },
  async run({ n, d }, context) {
    checkWeight(n, d);
    const word = await runTask(context, 'quick', 'listings.randomWord', n, d);
    return {
      text: paragraphs(
        `A **random prefix normal word** of ${sizeText(n, d)}, each as likely as any other:`,
        block(word),
      ),
      buttons: followUpButtons(word, 'class'),
      data: { n, d: d ?? null, word },
      pipedOutput: `${word}\n`,
    };
  },
});
