import { serverOf } from '../../src/features/daily/servers.js';
import {
  assignmentId,
  assignmentOption,
  assignmentsHere,
  stateText,
  suggestTitles,
  titleOf,
} from '../../src/features/homework/assignment-text.js';
import {
  close,
  deleteAssignment,
  findAssignment,
  getAssignment,
  isOpen,
  reopen,
} from '../../src/features/homework/assignments.js';
import type { Assignment, AssignmentKey } from '../../src/features/homework/records.js';
import { ButtonKind } from '../../src/framework/buttons.js';
import { type Context, defineCommand, onPress } from '../../src/framework/command.js';
import { confirming } from '../../src/framework/confirming.js';
import type { Reply } from '../../src/framework/reply.js';
import { code } from '../../src/text/format.js';

const openAgain = new ButtonKind('class-close.reopen', { id: assignmentId }, 'in-place');
const askToDelete = new ButtonKind('class-close.ask', { id: assignmentId }, 'in-place');

const keyOf = ({ id }: { id: string }, context: Context): AssignmentKey => ({ guildId: serverOf(context), id });

const deletion = confirming(
  'class-close',
  'Delete it',
  async (context, state) => {
    const assignment = await deleteAssignment(context.services.records, keyOf(state, context), Date.now());
    return `${titleOf(assignment)} is deleted, with all answers to it.`;
  },
  { id: assignmentId },
);

function closedReply(opening: string, assignment: Assignment, now: number): Reply {
  return {
    text: `${opening} It takes no more answers, and ${code('/pnw-class results')} shows it until you delete it.`,
    buttons: [
      [
        ...(now < assignment.dueAt ? [openAgain.button('Reopen', assignment)] : []),
        askToDelete.button('Delete…', assignment),
      ],
    ],
  };
}

export default defineCommand({
  summary: 'End an assignment early, or delete it',
  example: 'assignment:Week 1',
  options: { assignment: assignmentOption('Its title') },
  suggestions: { assignment: suggestTitles },
  terminal: 'never',
  private: true,
  async run({ assignment: title }, context) {
    const now = Date.now();
    const found = findAssignment(await assignmentsHere(context), title);
    if (!isOpen(found, now)) return closedReply(`${titleOf(found)} ${stateText(found, now)}.`, found, now);
    return closedReply(`${titleOf(found)} is now closed.`, await close(context.services.records, found, now), now);
  },
  actions: [
    onPress(openAgain, async (state, context) => {
      const now = Date.now();
      const assignment = await reopen(context.services.records, keyOf(state, context), now);
      const opening = isOpen(assignment, now) ? '**Open again:**' : '**Too late to reopen:**';
      return { text: `${opening} ${titleOf(assignment)}, ${stateText(assignment, now)}.` };
    }),
    onPress(askToDelete, async (state, context) => {
      const assignment = await getAssignment(context.services.records, keyOf(state, context));
      const question = `Delete ${titleOf(assignment)}, with every student's answers? ${code('/pnw-class results')} has the sheet, if you want a copy first.`;
      return deletion.ask(question, state);
    }),
    deletion.action,
  ],
});
