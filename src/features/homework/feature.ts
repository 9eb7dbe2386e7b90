import type { Feature } from '../../framework/feature.js';
import { dropOwned, noteOwned } from '../../store/user-index.js';
import { counted } from '../../text/format.js';
import { keepAttempts } from './attempts.js';
import { dropFromOldIndex, placesInOldIndex } from './legacy.js';
import { ASSIGNMENTS_PREFIX, assignmentsOf, keyAt, PROGRESS_PREFIX, placeOf, progressAt } from './records.js';

export const homeworkFeature: Feature = {
  userRecords: {
    kind: 'homework',
    prefix: PROGRESS_PREFIX,
    async index(transaction, name, ids) {
      const place = name.slice(PROGRESS_PREFIX.length);
      for (const userId of ids) {
        noteOwned(transaction, userId, 'homework', place);
        dropFromOldIndex(transaction, userId, place);
      }
    },
    unindexed: placesInOldIndex,
    async forget(transaction, userId, place, until) {
      const progress = await transaction.getIfReadable(progressAt(place), userId);
      if ((progress?.startedAt ?? 0) > until) return false;
      const key = keyAt(place);
      // Reading the assignment keeps a deletion that comes at the same time from leaving the mark behind.
      if (progress && (await transaction.getIfReadable(assignmentsOf(key.guildId), key.id)))
        await keepAttempts(transaction, key, userId, progress.attempt ?? 1);
      dropOwned(transaction, userId, 'homework', place);
      dropFromOldIndex(transaction, userId, place);
      return transaction.remove(progressAt(place).name, userId);
    },
    deletedText: (count) => `Your answers to ${counted(count, 'assignment')} are deleted too.`,
  },
};

/** An assignment outlives its teacher's `forget`, since the class is still working on it. */
export const assignmentsFeature: Feature = {
  userRecords: {
    kind: 'assignment',
    prefix: ASSIGNMENTS_PREFIX,
    async index(transaction, name, ids) {
      const guildId = name.slice(ASSIGNMENTS_PREFIX.length);
      for (const [id, { teacherId }] of await transaction.readable(assignmentsOf(guildId), ids))
        if (teacherId) noteOwned(transaction, teacherId, 'assignment', placeOf({ guildId, id }));
    },
    async forget(transaction, userId, place, until) {
      const { guildId, id } = keyAt(place);
      const assignment = await transaction.getIfReadable(assignmentsOf(guildId), id);
      if ((assignment?.createdAt ?? 0) > until) return false;
      dropOwned(transaction, userId, 'assignment', place);
      if (assignment) transaction.set(assignmentsOf(guildId), id, { ...assignment, teacherId: undefined });
      return assignment !== undefined;
    },
    deletedText: (count) => `Your id is taken off ${counted(count, 'assignment')} that you set.`,
  },
};
