import { ChannelRefusal } from '../../framework/chat.js';
import type { Context } from '../../framework/command.js';
import type { Reply } from '../../framework/reply.js';
import { capitalised, code, paragraphs } from '../../text/format.js';
import { timestamp } from '../../text/time.js';
import {
  contentsText,
  roleText,
  startAssignment,
  stateText,
  timeText,
  titleOf,
  WHAT_TEACHERS_SEE,
} from './assignment-text.js';
import { changeAssignment, isOpen } from './assignments.js';
import type { Assignment } from './records.js';

/** An assignment's public message. Discord keeps "in 2 days" up to date, so a deadline passes with no edit. */
export function cardOf(assignment: Assignment, now: number): Reply {
  const { dueAt, movedFrom } = assignment;
  const heading = `**Homework:** ${titleOf(assignment)}${roleText(assignment)}`;
  const state = capitalised(stateText(assignment, now));
  if (!isOpen(assignment, now)) {
    return {
      text: paragraphs(heading, `${contentsText(assignment)}. **${state}.** You can still review your answers.`),
      buttons: [[startAssignment.button('Review', assignment)]],
    };
  }
  return {
    text: paragraphs(
      heading,
      `${contentsText(assignment)}. ${state} (${timestamp(dueAt, 'R')}).`,
      movedFrom !== undefined && `**The deadline has moved.** It was ${timeText(movedFrom)}.`,
      `You get questions of your own, in private, with one try at each. Stop when you like, and go on from here or with ${code('/pnw homework')}.`,
      `-# ${WHAT_TEACHERS_SEE} ${code('/pnw forget')} deletes that.`,
    ),
    buttons: [[startAssignment.button('Start', assignment, { style: 'primary' })]],
  };
}

/** Shows a change on the card. The change stands even if that fails, and the note that is returned tells the teacher. */
export async function editCard(
  { chat, services }: Context,
  assignment: Assignment,
  reply = cardOf(assignment, Date.now()),
): Promise<string | undefined> {
  const { card } = assignment;
  if (!card) return '-# Its card does not show this: I learn where an older card is when someone presses Start on it.';
  try {
    await chat?.edit(card.channelId, card.messageId, reply);
    return undefined;
  } catch (cause) {
    if (cause instanceof ChannelRefusal)
      return cause.isGone ? undefined : `-# Its card does not show this. ${cause.message}`;
    services.log.warn({ cause }, "Could not edit an assignment's card");
    return '-# Its card may not show this, since Discord did not answer.';
  }
}

/** Stores where the card is, and shows on it any change that came before that was known. */
export async function noteCard(context: Context, shown: Assignment, messageId: string): Promise<void> {
  const card = { channelId: context.chat?.channelId ?? '', messageId };
  const assignment = await changeAssignment(context.services.records, shown, { card });
  if (assignment.closedAt !== undefined || assignment.movedFrom !== undefined) await editCard(context, assignment);
}
