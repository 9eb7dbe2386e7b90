import { anyWord, isInline, nameOf, wordFile } from '../src/features/words/words.js';
import { defineCommand } from '../src/framework/command.js';
import { hidden, integerOption } from '../src/framework/options.js';
import { MAX_WORD_LENGTH } from '../src/input/limits.js';
import { runTask } from '../src/queries/context.js';
import { claimLaneFor } from '../src/queries/forms.js';
import type { Match } from '../src/tasks/words.js';
import { block, counted, figure, paragraphs } from '../src/text/format.js';
import { positionsText } from '../src/text/offences.js';

/** A longer word would wrap, and the marks under it would point at nothing. */
const LONGEST_MARKED_WORD = 35;

function occurrenceText(word: string, start: number, length: number): string {
  if (length === 0) return 'The empty substring occurs in every word.';
  const place = `The first is at ${positionsText(start, length)}`;
  if (word.length <= LONGEST_MARKED_WORD)
    return paragraphs(`${place}:`, block([word, ' '.repeat(start - 1) + '^'.repeat(length)]));
  const substring = word.slice(start - 1, start - 1 + length);
  return isInline(substring) ? paragraphs(`${place}:`, block(substring)) : `${place}.`;
}

function rangeText({ range }: Match, word: string, length: number): string {
  if (!range) return `That takes ${counted(length, 'symbol')}, and the word has only ${figure(word.length)}.`;
  const span = range.fewest === range.most ? 'exactly' : `from ${figure(range.fewest)} to`;
  return `Its substrings of length ${figure(length)} have ${span} ${counted(range.most, 'one')}.`;
}

export default defineCommand({
  summary: 'Is there a substring with this many 1s and 0s, in any order?',
  example: 'word:10100110110001110010 ones:5 zeros:6',
  options: {
    word: anyWord,
    ones: integerOption('How many 1s the substring has', 0, MAX_WORD_LENGTH),
    zeros: integerOption('How many 0s the substring has', 0, MAX_WORD_LENGTH),
    hidden,
  },
  async run({ word, ones, zeros }, context) {
    const lane = claimLaneFor(context, word);
    const match = await runTask(context, lane, 'words.match', word, ones, zeros);
    const found = match.start !== undefined;
    const wanted = `substring with ${counted(ones, 'one')} and ${counted(zeros, 'zero')}`;
    const text = paragraphs(
      found ? `**Yes.** ${nameOf(word)} has a ${wanted}.` : `**No.** ${nameOf(word)} has no ${wanted}.`,
      match.start !== undefined && occurrenceText(word, match.start, ones + zeros),
      rangeText(match, word, ones + zeros),
    );
    const files = wordFile(word);
    // Only the picture needs the two forms, which can take seconds for a long word.
    if (lane === 'medium') await context.chat?.replyEarly({ text, files });
    return {
      text,
      files,
      picture: {
        drawing: { kind: 'paths', word, query: { ones, zeros, found } },
        alt: `The region between the paths of the word's two normal forms. The point for a ${wanted} lies ${found ? 'inside' : 'outside'} it.`,
      },
      data: { word, ones, zeros, found, start: match.start ?? null, range: match.range ?? null },
      pipedOutput: `${found}\n`,
      isNo: !found,
    };
  },
});
