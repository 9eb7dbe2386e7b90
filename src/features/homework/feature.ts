import type { Feature } from '../../framework/feature.js';
import { dropOwned, noteOwned } from '../../store/user-index.js';
import { counted } from '../../text/format.js';
import { dropFromOldIndex, placesInOldIndex } from './legacy.js';
import { PROGRESS_PREFIX, progressAt } from './records.js';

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
      if (((await transaction.getIfReadable(progressAt(place), userId))?.startedAt ?? 0) > until) return false;
      dropOwned(transaction, userId, 'homework', place);
      dropFromOldIndex(transaction, userId, place);
      return transaction.remove(progressAt(place).name, userId);
    },
    deletedText: (count) => `Your answers to ${counted(count, 'assignment')} are deleted too.`,
  },
};
