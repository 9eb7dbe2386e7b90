import { DiscordAPIError, type REST, RESTJSONErrorCodes, type RequestData, Routes } from 'discord.js';
import { ChannelRefusal, type Channels, NotSent } from '../framework/chat.js';
import type { Reply } from '../framework/reply.js';
import type { QueryContext } from '../queries/context.js';
import { messageOf } from '../text/errors.js';
import { code } from '../text/format.js';
import { isRefusedUpload, type Message, pictureOf, toMessage, withoutFiles } from './messages.js';

/** The owner of the buttons on the bot's own posts. */
const NOBODY = '0';

function refusalOf({ code: errorCode }: DiscordAPIError, channelId: string): ChannelRefusal {
  switch (errorCode) {
    case RESTJSONErrorCodes.UnknownChannel:
      return new ChannelRefusal(
        'channel-gone',
        `The channel has been deleted. A manager can choose another with ${code('/pnw-admin daily')}.`,
      );
    case RESTJSONErrorCodes.UnknownMessage:
      return new ChannelRefusal('message-gone', 'That message has been deleted.');
    case RESTJSONErrorCodes.MissingAccess:
      return new ChannelRefusal(
        'no-access',
        `I cannot see <#${channelId}>. I must be a member of this server, with the View Channel permission there.`,
      );
    case RESTJSONErrorCodes.MissingPermissions:
      return new ChannelRefusal(
        'other',
        `I may not write in <#${channelId}>. I need the Send Messages permission there, or in a thread Send Messages in Threads.`,
      );
    case RESTJSONErrorCodes.ThreadLocked:
      return new ChannelRefusal('other', `The thread <#${channelId}> is locked. A moderator can unlock it.`);
    default:
      return new ChannelRefusal('other', `Discord refused my message in <#${channelId}> (error ${errorCode}).`);
  }
}

function isOutOfReach({ status, code }: { status?: number; code?: string }): boolean {
  return status === 503 || ['ECONNREFUSED', 'ENOTFOUND', 'EAI_AGAIN', 'ENETUNREACH'].includes(code ?? '');
}

function requestOf({ content, embeds, components, allowedMentions, files }: Message, more: object): RequestData {
  const attachments = files.map(({ description }, id) => ({ id: String(id), description }));
  return {
    body: { content, embeds, components, attachments, allowed_mentions: allowedMentions, ...more },
    files: files.map(({ name, attachment }) => ({ name, data: attachment })),
  };
}

/** The bot's own messages, through REST alone, which works from any shard and with no cache of channels. */
export function channelsOf(rest: REST, context: QueryContext): Channels {
  const send = async (
    channelId: string,
    reply: Reply,
    call: (message: Message) => Promise<unknown>,
  ): Promise<string> => {
    const message = toMessage(reply, NOBODY, await pictureOf(context, reply));
    const startedAt = performance.now();
    const sent = await call(message)
      .catch((error) => {
        if (message.files.length === 0 || !isRefusedUpload(error)) throw error;
        return call(toMessage(withoutFiles(reply), NOBODY));
      })
      .catch((error) => {
        if (error instanceof DiscordAPIError) throw refusalOf(error, channelId);
        // discord.js tries several times, and tells only of the last. One that timed out would show in the time.
        const mayHaveTimedOut = performance.now() - startedAt >= rest.options.timeout;
        throw isOutOfReach(error) && !mayHaveTimedOut ? new NotSent(messageOf(error)) : error;
      });
    return (sent as { id: string }).id;
  };
  return {
    post: (channelId, reply, nonce) =>
      send(channelId, reply, (message) =>
        rest.post(Routes.channelMessages(channelId), requestOf(message, nonce ? { nonce, enforce_nonce: true } : {})),
      ),
    async edit(channelId, messageId, reply) {
      await send(channelId, reply, (message) =>
        rest.patch(Routes.channelMessage(channelId, messageId), requestOf(message, {})),
      );
    },
    isInServer: (guildId) =>
      rest.get(Routes.guild(guildId)).then(
        () => true,
        (error) => {
          if (error instanceof DiscordAPIError && [403, 404].includes(error.status)) return false;
          throw error;
        },
      ),
  };
}
