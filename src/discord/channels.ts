import {
  DiscordAPIError,
  type REST,
  RESTJSONErrorCodes,
  type RESTPostAPIChannelMessageJSONBody,
  Routes,
} from 'discord.js';
import type { Post } from '../framework/command.js';
import { UserError } from '../text/errors.js';
import { code } from '../text/format.js';
import { toMessage } from './messages.js';

function explain(error: DiscordAPIError, channelId: string): string {
  switch (error.code) {
    case RESTJSONErrorCodes.UnknownChannel:
      return `The channel has been deleted. A manager can choose another with ${code('/pnw-admin daily')}.`;
    case RESTJSONErrorCodes.MissingAccess:
      return `I cannot see <#${channelId}>. I must be a member of this server, with the View Channel permission there.`;
    case RESTJSONErrorCodes.MissingPermissions:
      return `I may not write in <#${channelId}>. I need the Send Messages permission there.`;
    default:
      return `Discord refused my message in <#${channelId}> (error ${error.code}).`;
  }
}

/** Posts through REST alone, which works from any shard and with no cache of channels. */
export function channelPoster(rest: REST): Post {
  return async (channelId, reply, nonce) => {
    const { content, embeds, components, allowedMentions } = toMessage(reply, '0');
    const body: RESTPostAPIChannelMessageJSONBody = {
      content,
      embeds,
      components,
      allowed_mentions: allowedMentions,
      ...(nonce && { nonce, enforce_nonce: true }),
    };
    await rest.post(Routes.channelMessages(channelId), { body }).catch((error) => {
      throw error instanceof DiscordAPIError ? new UserError(explain(error, channelId)) : error;
    });
  };
}
