import { serverOf } from '../../framework/access.js';
import type { Context } from '../../framework/command.js';
import type { Role } from '../../framework/options.js';
import type { Reply } from '../../framework/reply.js';
import { InputError } from '../../text/errors.js';
import { code, paragraphs } from '../../text/format.js';
import { assignmentsHere, roleText, stateText, timeText, titleOf } from './assignment-text.js';
import { assign, draft, type Order, reopen } from './assignments.js';
import { cardOf, editCard, noteCard } from './card.js';
import { type DeadlineOptions, deadlineOf } from './deadlines.js';
import { showPreview } from './preview.js';
import type { Assignment } from './records.js';
import { findAssignment } from './titles.js';

type AssignOptions = Pick<Order, 'title' | 'topic' | 'level' | 'count'> &
  DeadlineOptions & { role?: Role; preview: boolean };

/** Everyone has the role `@everyone`, whose id is the server's, but Discord does not list it among a member's roles. */
export function sectionOf(role: Role | undefined, guildId: string): Assignment['role'] {
  return role && role.id !== guildId ? { id: role.id, name: role.name ?? role.id } : undefined;
}

export async function setAssignment(
  { days, due, role, preview, ...rest }: AssignOptions,
  context: Context,
): Promise<Reply> {
  const [{ records }, guildId, now] = [context.services, serverOf(context), Date.now()];
  const { dueAt, note } = await deadlineOf(records, guildId, { days, due }, now);
  const order = { ...rest, dueAt, role: sectionOf(role, guildId), teacherId: context.caller.id };
  if (preview) {
    const drafted = await draft(records, guildId, order, now);
    const opening = `**Nothing has been set yet.** Without ${code('preview')}, this sets ${titleOf(drafted)}${roleText(drafted)}, ${stateText(drafted, now)}.`;
    return showPreview({ ...rest, index: 0, id: undefined }, context, paragraphs(opening, note));
  }
  const assignment = await assign(records, guildId, order, now);
  const card = cardOf(assignment, now);
  return {
    ...card,
    text: paragraphs(card.text, note),
    onSent: (messageId) => noteCard(context, assignment, messageId),
  };
}

export async function extendAssignment(
  { assignment: name, ...deadline }: { assignment: string } & DeadlineOptions,
  context: Context,
): Promise<Reply> {
  if (deadline.days === undefined && deadline.due === undefined)
    throw new InputError(`Give ${code('days')} to add, or a new ${code('due')} date.`);
  const [{ records }, now] = [context.services, Date.now()];
  const found = findAssignment(await assignmentsHere(context), name, context.caller.id);
  // Counted from a deadline that has passed, the new one might have passed too.
  const { dueAt, note } = await deadlineOf(records, found.guildId, deadline, now, Math.max(found.dueAt, now));
  const assignment = await reopen(records, found, now, { dueAt, movedFrom: found.dueAt });
  return {
    text: paragraphs(
      `${titleOf(assignment)}${roleText(assignment)} is open, and now **due ${timeText(dueAt)}**. It was ${stateText(found, now)}.`,
      note,
      await editCard(context, assignment),
    ),
  };
}
