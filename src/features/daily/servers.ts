import type { Context } from '../../framework/command.js';
import { UserError } from '../../text/errors.js';
import { code } from '../../text/format.js';
import type { Player } from './attempts.js';

export function serverOf({ caller }: Context): string {
  if (caller.guildId) return caller.guildId;
  throw new UserError(`That belongs to a server, so ask in one. Here you can practise with ${code('/pnw puzzle')}.`);
}

export function playerOf(context: Context): Player {
  return { guildId: serverOf(context), id: context.caller.id, name: context.caller.name };
}

/** A server can open a command to more people than Discord's default does, so the permission is checked again. */
export function managedServerOf(context: Context): string {
  const guildId = serverOf(context);
  if (!context.caller.managesServer) throw new UserError('That needs the Manage Server permission.');
  return guildId;
}
