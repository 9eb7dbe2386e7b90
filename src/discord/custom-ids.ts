import type { ButtonInteraction, ModalSubmitInteraction, StringSelectMenuInteraction } from 'discord.js';
import { bigField, checked } from '../text/fields.js';
import { MAX_CUSTOM_ID } from './limits.js';

const VERSION = '1';

/** `version:owner:target`, where the owner is whoever the message answers; 0 for the bot's own posts. */
export function writeCustomId(ownerId: string, target: string): string {
  const id = `${VERSION}:${bigField.write(BigInt(ownerId))}:${target}`;
  if (id.length > MAX_CUSTOM_ID) throw new Error(`A button id is too long: ${id}`);
  return id;
}

export function readCustomId(id: string): { ownerId: string; target: string } {
  const [version, owner, ...target] = id.split(':');
  return { ownerId: String(bigField.read(checked(owner, version === VERSION))), target: target.join(':') };
}

/** The target of every menu. The value that was picked is the real one. */
export const MENU_TARGET = 'menu';

/** Whether the message really offers what was sent as pressed or picked. Undefined if it came with no components. */
export function wasOffered(
  interaction: ButtonInteraction | StringSelectMenuInteraction | ModalSubmitInteraction,
): boolean | undefined {
  const offered =
    interaction.message?.components.flatMap((row) => ('components' in row ? [...row.components] : [])) ?? [];
  if (offered.length === 0) return undefined;
  const source = offered.find((each) => 'customId' in each && each.customId === interaction.customId);
  if (!source || !interaction.isStringSelectMenu()) return source !== undefined;
  return 'options' in source && source.options.some(({ value }) => value === interaction.values[0]);
}
