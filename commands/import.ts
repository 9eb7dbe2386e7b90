import { createReadStream } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import { embeddedOption, pathOption, withStore } from '../src/features/backup/stores.js';
import { SECRETS } from '../src/features/daily/records.js';
import { afterImport, isDerived } from '../src/features/privacy/derived.js';
import { defineCommand } from '../src/framework/command.js';
import { flagOption } from '../src/framework/options.js';
import type { Reply } from '../src/framework/reply.js';
import { type ImportReport, importRecords, newImportReport, type Tally } from '../src/store/backup.js';
import { StoreUnavailable } from '../src/store/records.js';
import { fileProblem, UserError } from '../src/text/errors.js';
import { code, counted, echo, figure, paragraphs } from '../src/text/format.js';

async function* chunksOf(file: string, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  try {
    yield* addAbortSignal(signal, file === '-' ? process.stdin : createReadStream(file));
  } catch (error) {
    signal.throwIfAborted();
    throw new UserError(`Cannot read ${echo(file)}: ${fileProblem(error)}.`);
  }
}

function listed<T extends { line: number }>(
  { count, first }: Tally<T>,
  heading: string,
  describe: (item: T) => string,
): string | false {
  const lines = first.map((item) => `- line ${item.line}: ${describe(item)}`);
  const more = count > first.length && `- and ${figure(count - first.length)} more`;
  return count > 0 && paragraphs(heading, ...lines, more);
}

function replyOf(report: ImportReport, place: string): Reply {
  const { added, identical, overwritten, conflicts, badLines, isComplete, keptOwnSecret } = report;
  const text = paragraphs(
    `Imported into ${place}: ${figure(added)} added, ${figure(overwritten)} overwritten, ${figure(identical)} already there.`,
    keptOwnSecret && 'This store keeps its own secret for making daily puzzles.',
    listed(
      conflicts,
      `Kept the store's own version of ${counted(conflicts.count, 'record')}. Add ${code('--overwrite')} to take the file's.`,
      ({ collection, id }) => echo(`${collection}/${id}`),
    ),
    listed(badLines, `Skipped ${counted(badLines.count, 'bad line')}.`, ({ problem }) => problem),
    !isComplete && 'The file lacks its closing line, so it may have been cut short.',
  );
  return { text, data: report, isNo: conflicts.count > 0 || badLines.count > 0 || !isComplete };
}

export default defineCommand({
  summary: 'Add the records of an exported file to the store',
  example: 'backup.jsonl',
  options: {
    file: pathOption('The file to read, or - for standard input'),
    overwrite: flagOption('Replace records that differ from the file'),
    embedded: embeddedOption,
  },
  terminal: 'only',
  run: ({ file, overwrite, embedded }, context) =>
    withStore(context, { embedded, mustExist: false }, async ({ records }, place) => {
      const report = newImportReport();
      const rules = { overwrite, isDerived, secrets: SECRETS.name };
      try {
        await importRecords(records.raw, chunksOf(file, context.request.signal), rules, report);
      } catch (error) {
        if (report.added + report.overwritten === 0) throw error;
        await afterImport(records).catch(() => {});
        const cause =
          error instanceof StoreUnavailable ? 'The store stopped taking records.' : (error as Error).message;
        const done = counted(report.added + report.overwritten, 'record');
        throw new UserError(`${cause} At least ${done} went in. It is safe to run the import again.`);
      }
      // Also when nothing was new, since an earlier run may have ended before this step.
      await afterImport(records);
      return replyOf(report, place);
    }),
});
