import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../text/errors.js';
import { BATCH_SIZE } from './backend.js';
import { END_LINE, fromLine, linesOf, parsedOrUndefined, type StoredRecord, toLine } from './backup-format.js';
import { type RawRecords, walkBatches } from './records.js';

const MOST_EXAMPLES = 10;

/** Whether a collection can be rebuilt from the others, as an index can. Such a one belongs to its store alone. */
export type IsDerived = (collectionName: string) => boolean;

/** How many there were of something, and the first few. */
export class Tally<T> {
  count = 0;
  readonly first: T[] = [];

  add(item: T): void {
    if (this.count++ < MOST_EXAMPLES) this.first.push(item);
  }
}

export interface ImportReport {
  added: number;
  identical: number;
  overwritten: number;
  /** Records that the store has in another form, and keeps. */
  conflicts: Tally<{ line: number; collection: string; id: string }>;
  badLines: Tally<{ line: number; problem: string }>;
  /** Any two stores that were in use differ in their secrets, so that is no conflict. */
  keptOwnSecret: boolean;
  isComplete: boolean;
}

export function newImportReport(): ImportReport {
  return {
    added: 0,
    identical: 0,
    overwritten: 0,
    conflicts: new Tally(),
    badLines: new Tally(),
    keptOwnSecret: false,
    isComplete: false,
  };
}

/** The text of a backup, in pieces. Each record is as it was at some moment during the walk. */
export async function* exportRecords(
  records: RawRecords,
  isDerived: IsDerived,
  totals: { records: number },
): AsyncGenerator<string> {
  // A scan of Redis may meet a name twice.
  const isFirst = (seen: Set<string>, name: string): boolean => seen.size < seen.add(name).size;
  const collections = new Set<string>();
  for await (const names of walkBatches((cursor) => records.collections('', cursor))) {
    for (const collection of names.filter((name) => !isDerived(name) && isFirst(collections, name))) {
      const ids = new Set<string>();
      for await (const batch of walkBatches((cursor) => records.entries(collection, cursor))) {
        const fresh = batch.filter(([id]) => isFirst(ids, id));
        totals.records += fresh.length;
        yield fresh.map(([id, text]) => toLine({ collection, id, text })).join('');
      }
    }
  }
  yield END_LINE;
}

function isSame(a: string, b: string): boolean {
  if (a === b) return true;
  const parsed = parsedOrUndefined(a);
  return parsed !== undefined && isDeepStrictEqual(parsed, parsedOrUndefined(b));
}

/** By compare-and-swap, so that a running bot's change is never lost unseen. */
async function importRecord(
  records: RawRecords,
  { collection, id, text }: StoredRecord,
  overwrite: boolean,
): Promise<'added' | 'identical' | 'overwritten' | 'conflict'> {
  for (;;) {
    const current = await records.read(collection, id);
    if (current !== undefined && isSame(current, text)) return 'identical';
    if (current !== undefined && !overwrite) return 'conflict';
    if (await records.swap(collection, id, current, text)) return current === undefined ? 'added' : 'overwritten';
  }
}

/** Takes in every good line and counts it in `report`, which stays true if the import fails midway. */
export async function importRecords(
  records: RawRecords,
  chunks: AsyncIterable<Uint8Array>,
  { overwrite, isDerived, secrets }: { overwrite: boolean; isDerived: IsDerived; secrets: string },
  report: ImportReport,
): Promise<void> {
  let pending: [line: number, record: StoredRecord][] = [];
  const flush = async (): Promise<void> => {
    const outcomes = await Promise.all(pending.map(([, record]) => importRecord(records, record, overwrite)));
    for (const [i, outcome] of outcomes.entries()) {
      const [line, { collection, id }] = pending[i];
      if (outcome !== 'conflict') report[outcome]++;
      else if (collection === secrets) report.keptOwnSecret = true;
      else report.conflicts.add({ line, collection, id });
    }
    pending = [];
  };

  let line = 0;
  let goodLines = 0;
  for await (const lines of linesOf(chunks)) {
    for (const text of lines) {
      line++;
      if (text.trim() === '') continue;
      const parsed = fromLine(text);
      report.isComplete = parsed === 'end';
      if (parsed !== 'end' && 'problem' in parsed) {
        report.badLines.add({ line, problem: parsed.problem });
        continue;
      }
      goodLines++;
      if (parsed === 'end' || isDerived(parsed.collection)) continue;
      if (pending.push([line, parsed]) >= 4 * BATCH_SIZE) await flush();
    }
  }
  await flush();
  if (goodLines === 0) {
    const [bad] = report.badLines.first;
    const why = bad ? `no line holds a record (line ${bad.line}: ${bad.problem})` : 'it is empty';
    throw new UserError(`That is not a backup made by pnw export: ${why}. Nothing was changed.`);
  }
}

export async function hasRecords(records: RawRecords, isDerived: IsDerived): Promise<boolean> {
  for await (const names of walkBatches((cursor) => records.collections('', cursor))) {
    if (!names.every(isDerived)) return true;
  }
  return false;
}
