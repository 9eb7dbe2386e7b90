import { createReadStream } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import type { Context } from '../../framework/command.js';
import type { Reply } from '../../framework/reply.js';
import { type Examples, type ImportReport, importRecords, newImportReport } from '../../store/backup.js';
import { StoreUnavailable } from '../../store/records.js';
import { fileProblem, UserError } from '../../text/errors.js';
import { code, counted, echo, figure, paragraphs } from '../../text/format.js';
import { BACKUP_RULES } from '../daily/backup-rules.js';
import { withStore } from './stores.js';

async function* chunksOf(file: string, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  try {
    yield* addAbortSignal(signal, file === '-' ? process.stdin : createReadStream(file));
  } catch (error) {
    signal.throwIfAborted();
    throw new UserError(`Cannot read ${echo(file)}: ${fileProblem(error)}.`);
  }
}

function listed<T extends { line: number }>(
  { count, first }: Examples<T>,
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

export function importBackup(
  { file, overwrite, embedded }: { file: string; overwrite: boolean; embedded: boolean },
  context: Context,
): Promise<Reply> {
  return withStore(context, { embedded, mustExist: false }, async ({ records }, place) => {
    const report = newImportReport();
    try {
      await importRecords(records, chunksOf(file, context.request.signal), { ...BACKUP_RULES, overwrite }, report);
    } catch (error) {
      if (report.added + report.overwritten === 0) throw error;
      const cause = error instanceof StoreUnavailable ? 'The store stopped taking records.' : (error as Error).message;
      const done = counted(report.added + report.overwritten, 'record');
      throw new UserError(`${cause} At least ${done} went in. It is safe to run the import again.`);
    }
    return replyOf(report, place);
  });
}
