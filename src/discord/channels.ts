import { type Client, DiscordAPIError, REST, type RequestData, Routes } from 'discord.js';
import { type Channels, NotSent } from '../framework/chat.js';
import type { Reply } from '../framework/reply.js';
import type { Settings } from '../ops/settings.js';
import type { QueryContext } from '../queries/context.js';
import { isRefusedUpload, type Message, pictureOf, toMessage, toMessageWithoutFiles } from './messages.js';
import { Pacer, type Urgency } from './pacer.js';
import { meansNotInServer, refusalOf } from './refusals.js';

/** The owner of the buttons on the bot's own posts. */
const NOBODY = '0';
/** Discord allows a token 50. The rest is for repeated calls and uneven delays. */
const CALLS_PER_SECOND = 40;

interface Line {
  rest: REST;
  pacer: Pacer;
}

const lines = new WeakMap<Client, Line>();

/**
 * After a global 429, discord.js holds back all calls of one REST client, although replies to interactions are exempt.
 * So the bot's own messages have a client of their own. Processes that share the shards share the pace in proportion.
 */
function lineOf(client: Client<true>, { shardIds, shardCount }: Settings): Line {
  const line = lines.get(client) ?? {
    rest: new REST(client.rest.options).setToken(client.token),
    pacer: new Pacer(CALLS_PER_SECOND * (shardIds && shardCount ? shardIds.length / shardCount : 1)),
  };
  lines.set(client, line);
  return line;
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
export function channelsOf(client: Client<true>, context: QueryContext, urgency: Urgency): Channels {
  const { rest, pacer } = lineOf(client, context.services.settings);
  const attempt = async <T>(channelId: string, call: () => Promise<T>): Promise<T> => {
    await pacer.turn(urgency);
    const startedAt = performance.now();
    return call().catch((error) => {
      const refusal = error instanceof DiscordAPIError ? refusalOf(error, channelId) : undefined;
      const unsent = refusal ?? (isOutOfReach(error) ? new NotSent('it cannot be reached') : undefined);
      // discord.js tries several times, and tells only of the last. One that timed out would show in the time.
      const mayHaveTimedOut = performance.now() - startedAt >= rest.options.timeout;
      if (!unsent || (unsent instanceof NotSent && mayHaveTimedOut)) throw error;
      throw Object.assign(unsent, { cause: error });
    });
  };
  const send = async (
    channelId: string,
    reply: Reply,
    call: (message: Message) => Promise<unknown>,
  ): Promise<string> => {
    const message = toMessage(reply, NOBODY, await pictureOf(context, reply));
    const sent = await attempt(channelId, () => call(message)).catch((error) => {
      if (message.files.length === 0 || !isRefusedUpload(error.cause)) throw error;
      return attempt(channelId, () => call(toMessageWithoutFiles(reply, NOBODY)));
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
    async isInServer(guildId) {
      await pacer.turn(urgency);
      return rest.get(Routes.guild(guildId)).then(
        () => true,
        (error) => {
          if (error instanceof DiscordAPIError && meansNotInServer(error)) return false;
          throw error;
        },
      );
    },
  };
}
