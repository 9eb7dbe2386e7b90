import type { Feature, Rest } from '../../framework/feature.js';
import { sweepExpired } from '../../framework/sweep.js';
import type { QueryContext } from '../../queries/context.js';
import { dropOwned, noteOwned } from '../../store/user-index.js';
import { counted } from '../../text/format.js';
import { resumeTimers } from './card-edits.js';
import { deleteQuiz } from './quizzes.js';
import { ANSWERS_PREFIX, answersTo, QUIZZES } from './records.js';

function sweepQuizzes({ services: { records } }: QueryContext): Promise<Rest> {
  return sweepExpired(records, 'quiz-sweep', QUIZZES, async (expired) => {
    for (const [id, { teacherId }] of expired)
      await records.transaction((transaction) => deleteQuiz(transaction, id, teacherId));
  });
}

export const quizFeature: Feature = {
  userRecords: {
    kind: 'quiz',
    // Both the quizzes and the answers to each.
    prefix: 'quiz',
    async index(transaction, name, ids) {
      if (name === QUIZZES.name) {
        for (const [id, { teacherId }] of await transaction.readable(QUIZZES, ids))
          noteOwned(transaction, teacherId, 'quiz', id);
      } else for (const userId of ids) noteOwned(transaction, userId, 'quiz', name.slice(ANSWERS_PREFIX.length));
    },
    async forget(transaction, userId, id, until) {
      const quiz = await transaction.getIfReadable(QUIZZES, id);
      if (quiz?.teacherId === userId) {
        if (quiz.createdAt <= until) await deleteQuiz(transaction, id, userId);
        return quiz.createdAt <= until;
      }
      if (((await transaction.getIfReadable(answersTo(id), userId))?.startedAt ?? 0) > until) return false;
      dropOwned(transaction, userId, 'quiz', id);
      return transaction.remove(answersTo(id).name, userId);
    },
    deletedText: (count) => `Your part in ${counted(count, 'quiz', 'quizzes')} is deleted too.`,
  },
  upkeep: { 'quiz timers': resumeTimers, quizzes: sweepQuizzes },
};
