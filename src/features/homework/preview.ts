import { LEVELS } from '../../exercises/exercise.js';
import { ButtonKind } from '../../framework/buttons.js';
import type { Context } from '../../framework/command.js';
import type { Reply } from '../../framework/reply.js';
import { runTask } from '../../queries/context.js';
import { checked, choiceField, integerField, optionalField, type State } from '../../text/fields.js';
import { paragraphs } from '../../text/format.js';
import { makeUnseen, planFor, skillOf } from '../course/plans.js';
import { assignmentId } from './assignment-text.js';
import { HOMEWORK_TOPICS, MOST_QUESTIONS, showUnplayed } from './exercises.js';

const previewFields = {
  topic: choiceField(HOMEWORK_TOPICS),
  level: choiceField(LEVELS),
  count: integerField(1, MOST_QUESTIONS),
  index: integerField(0, MOST_QUESTIONS),
  /** The assignment, if it has been set and the teacher could start it. */
  id: optionalField(assignmentId),
};

/** It shows no one's own question, only another of the kind, as a lesson would. So it needs no guard. */
export const turnPreview = new ButtonKind('homework.preview', previewFields, 'in-place');
export const startAsStudent = new ButtonKind('homework.join', { id: assignmentId }, 'in-place');

/** One question such as a student would get, with its solution. Nothing is stored. */
export async function showPreview(
  state: State<typeof previewFields>,
  context: Context,
  opening?: string,
): Promise<Reply> {
  const { topic, level, count, index, id } = state;
  const entry = checked(planFor(topic, count)[index]);
  const exercise = await makeUnseen(context, entry, level, []);
  const { text, picture } = await showUnplayed(context, exercise);
  return {
    text: paragraphs(
      opening,
      `**Preview, question ${index + 1} of ${count}:** ${skillOf(entry)}`,
      text,
      `**Solution.** ${await runTask(context, 'quick', 'exercises.explain', exercise)}`,
      '-# Each student gets this kind of question, with other words. A preview stores nothing.',
    ),
    picture,
    buttons: [
      [
        ...(index > 0 ? [turnPreview.button('Previous', { ...state, index: index - 1 })] : []),
        ...(index + 1 < count
          ? [turnPreview.button('Next', { ...state, index: index + 1 }, { style: 'primary' })]
          : []),
        turnPreview.button('Other words', state),
        ...(id ? [startAsStudent.button('Start as a student', { id })] : []),
      ],
    ],
  };
}
