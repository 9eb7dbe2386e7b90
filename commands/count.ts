import { isFiltered } from '../src/engine/listing/selection.js';
import { sum } from '../src/engine/numbers.js';
import {
  filterOptions,
  nounOf,
  selectionData,
  selectionOf,
  selectionText,
  sizeOptions,
  whyNone,
} from '../src/features/listings/selecting.js';
import { defineCommand } from '../src/framework/command.js';
import { hidden } from '../src/framework/options.js';
import { MAX_KERNEL_LENGTH } from '../src/input/limits.js';
import { countThatFits, secondsToSuggest } from '../src/queries/refusals.js';
import { countsOfSelection } from '../src/queries/selections.js';
import { InputError } from '../src/text/errors.js';
import { block, code, counted, figure, paragraphs, table } from '../src/text/format.js';

export default defineCommand({
  summary: 'Count the prefix normal words of a length, exactly',
  example: 'n:20',
  options: { ...sizeOptions, hidden, ...filterOptions },
  async run(values, context) {
    const selection = selectionOf(values);
    const { n, d } = selection;
    if (n > MAX_KERNEL_LENGTH && d === undefined && !isFiltered(selection)) {
      const fitting = countThatFits(selection, await secondsToSuggest(context));
      throw new InputError(
        `Without ${code('d')}, ${code('n')} must be from 1 to ${MAX_KERNEL_LENGTH}: longer words are too many to count. ` +
          `${fitting} would fit, or a count of one weight, such as ${code(`n:${n} d:4`)}.`,
      );
    }
    const reason = whyNone(selection);
    const counts = reason
      ? new Array(d === undefined ? n + 1 : 1).fill(0n)
      : await countsOfSelection(context, selection);
    const total = sum(counts);
    const text = `There ${total === 1n ? 'is' : 'are'} **${counted(total, nounOf(selection))}** of ${selectionText(selection)}.`;
    const byWeight = d === undefined ? counts.map(String) : undefined;
    const reply = {
      text: paragraphs(text, reason),
      data: { ...selectionData(selection), count: String(total), byWeight },
      pipedOutput: `${total}\n`,
      warning: reason,
    };
    if (reason || d !== undefined) return reply;
    const rows = counts.flatMap((count, weight) => (count > 0n ? [[String(weight), figure(count)]] : []));
    const alt = `A bar chart of the prefix normal words of length ${n} by their number of 1s. The message holds the same figures.`;
    return {
      ...reply,
      text: paragraphs(text, block(table([['1s', 'words'], ...rows]))),
      picture: isFiltered(selection) ? undefined : { drawing: { kind: 'counts', counts }, alt },
    };
  },
});
