import type { BackupRules } from '../../store/backup.js';
import { decodeRecord, UnreadableRecord } from '../../store/collection.js';
import { scheduleReindex } from '../../store/indexes.js';
import { AGENDA, MEMBERS_PREFIX, SECRETS, topsOf, UPTIME } from './records.js';
import { noteOutage } from './streaks.js';

export const BACKUP_RULES: BackupRules = {
  secrets: SECRETS.name,
  // Without the last day up, the days between a backup and its restore would end every streak.
  carried: {
    collection: UPTIME.name,
    id: 'uptime',
    async merge(transaction, text) {
      const theirs = decodeRecord(UPTIME, text);
      if (theirs instanceof UnreadableRecord) return;
      const own = await transaction.get(UPTIME, 'uptime');
      if (!own || own.day < theirs.day) transaction.set(UPTIME, 'uptime', theirs);
      else if (own.since !== undefined && own.since > theirs.day) {
        // The bot was started on an empty store before the import.
        noteOutage(transaction, theirs.day, own.since);
        transaction.set(UPTIME, 'uptime', { ...theirs, day: own.day });
      }
    },
  },
  onChange(transaction, name) {
    scheduleReindex(transaction);
    transaction.set(AGENDA, 'agenda', undefined);
    // A list of the best only ever raises points, and an import may lower them.
    if (name.startsWith(MEMBERS_PREFIX)) transaction.drop(topsOf(name.slice(MEMBERS_PREFIX.length)).name);
  },
};
