import { serverOf } from '../../framework/access.js';
import { ButtonKind } from '../../framework/buttons.js';
import type { Context } from '../../framework/command.js';
import { onPress } from '../../framework/command.js';
import { confirming } from '../../framework/confirming.js';
import type { Reply } from '../../framework/reply.js';
import { code, paragraphs } from '../../text/format.js';
import { assignmentId, assignmentsHere, roleText, stateText, titleOf } from './assignment-text.js';
import { close, deleteAssignment, getAssignment, isOpen, reopen } from './assignments.js';
import { editCard } from './card.js';
import type { Assignment, AssignmentKey } from './records.js';
import { findAssignment } from './titles.js';

const openAgain = new ButtonKind('class-close.reopen', { id: assignmentId }, 'in-place');
const askToDelete = new ButtonKind('class-close.ask', { id: assignmentId }, 'in-place');

const keyOf = ({ id }: { id: string }, context: Context): AssignmentKey => ({ guildId: serverOf(context), id });

const deletion = confirming(
  'class-close',
  'teacher',
  'Delete it',
  async (context, state) => {
    const assignment = await deleteAssignment(context.services.records, keyOf(state, context));
    const card = { text: `**Homework:** ${titleOf(assignment)} has been deleted.` };
    const note = assignment.card && (await editCard(context, assignment, card));
    return paragraphs(`${titleOf(assignment)} is deleted, with all answers to it.`, note);
  },
  { id: assignmentId },
);

function closedReply(opening: string, assignment: Assignment, now: number, note?: string): Reply {
  return {
    text: paragraphs(
      `${opening} It takes no more answers, and ${code('/pnw-class results')} shows it until you delete it. ${code('/pnw-class extend')} opens it with a new deadline.`,
      note,
    ),
    buttons: [
      [
        ...(now < assignment.dueAt ? [openAgain.button('Reopen', assignment)] : []),
        askToDelete.button('Delete…', assignment),
      ],
    ],
  };
}

export async function closeAssignment({ assignment: title }: { assignment: string }, context: Context): Promise<Reply> {
  const now = Date.now();
  const found = findAssignment(await assignmentsHere(context), title, context.caller.id);
  const named = titleOf(found) + roleText(found);
  if (!isOpen(found, now)) return closedReply(`${named} ${stateText(found, now)}.`, found, now);
  const closed = await close(context.services.records, found, now);
  return closedReply(`${named} is now closed.`, closed, now, await editCard(context, closed));
}

export const closingActions = [
  onPress(openAgain, 'teacher', async (state, context) => {
    const now = Date.now();
    const assignment = await reopen(context.services.records, keyOf(state, context), now);
    const opening = isOpen(assignment, now) ? '**Open again:**' : '**Too late to reopen:**';
    return {
      text: paragraphs(
        `${opening} ${titleOf(assignment)}, ${stateText(assignment, now)}.`,
        await editCard(context, assignment),
      ),
    };
  }),
  onPress(askToDelete, 'teacher', async (state, context) => {
    const assignment = await getAssignment(context.services.records, keyOf(state, context));
    const question = `Delete ${titleOf(assignment)}${roleText(assignment)}, with every student's answers? ${code('/pnw-class results')} has the sheet, if you want a copy first.`;
    return deletion.ask(question, state);
  }),
  deletion.action,
];
