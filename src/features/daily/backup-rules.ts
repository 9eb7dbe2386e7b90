import type { BackupRules } from '../../store/backup.js';
import { decodeRecord, UnreadableRecord } from '../../store/collection.js';
import { scheduleReindex } from '../../store/indexes.js';
import { AGENDA, MEMBERS_PREFIX, SECRETS, topsOf, UPTIME } from './records.js';
import { noteOutage } from './uptime.js';

export const BACKUP_RULES: BackupRules = {
  secrets: SECRETS.name,
  // Without the time when the bot was last up, the days between a backup and its restore would end every streak.
  carried: {
    collection: UPTIME.name,
    id: 'uptime',
    async merge(transaction, text) {
      const theirs = decodeRecord(UPTIME, text);
      if (theirs instanceof UnreadableRecord) return;
      const own = await transaction.get(UPTIME, 'uptime');
      if (!own || own.at < theirs.at) transaction.set(UPTIME, 'uptime', theirs);
      else if (own.since !== undefined && own.since > theirs.at) {
        // The bot was started on an empty store before the import.
        noteOutage(transaction, theirs.at, own.since);
        transaction.set(UPTIME, 'uptime', { ...theirs, at: own.at });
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
