import type { Upload } from '../input/upload.js';
import type { WordFile } from '../input/word-files.js';
import { runParts } from '../scheduler/parts.js';
import type { AnsweredLines } from '../tasks/words.js';
import { digest } from '../text/digest.js';
import { type QueryContext, runTask } from './context.js';
import { laneForText } from './forms.js';

const CHARACTERS_PER_PART = 100_000;

function cutAtLineEnds(lines: string): string[] {
  const chunks: string[] = [];
  for (let start = 0; start < lines.length; start += chunks[chunks.length - 1].length) {
    chunks.push(lines.slice(start, lines.indexOf('\n', Math.min(start + CHARACTERS_PER_PART, lines.length - 1)) + 1));
  }
  return chunks;
}

async function answerInParts(context: QueryContext, lines: string, action: 'test' | 'pnf'): Promise<AnsweredLines> {
  const chunks = cutAtLineEnds(lines);
  const parts = await runParts<QueryContext, AnsweredLines>(context, {
    key: `file:${action}:${digest(lines)}`,
    parts: chunks.length,
    advance: (shared, part) => runTask(shared, 'part', 'words.answerLines', chunks[part], action),
  });
  return parts.reduce((all, part) => ({
    output: all.output + part.output,
    words: all.words + part.words,
    normal: all.normal + part.normal,
  }));
}

export async function answerFile(
  context: QueryContext,
  upload: Upload,
  action: 'test' | 'pnf',
  join: boolean,
): Promise<WordFile & AnsweredLines> {
  // The limit on long jobs comes before the download, so that it also bounds the files held in memory.
  if (laneForText(upload.size ?? 0) === 'long') context.request.claimLong();
  const bytes = await upload.read(context.request.signal);
  const file = await runTask(context, laneForText(bytes.length), 'words.parseWordFile', bytes, join);
  const answers =
    laneForText(file.lines.length) === 'quick'
      ? await runTask(context, 'quick', 'words.answerLines', file.lines, action)
      : await answerInParts(context, file.lines, action);
  return { ...file, ...answers };
}
