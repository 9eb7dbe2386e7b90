import { setTimeout as sleep } from 'node:timers/promises';
import {
  Client,
  DiscordAPIError,
  DiscordjsErrorCodes,
  Options,
  type RESTGetAPIGatewayBotResult,
  Routes,
} from 'discord.js';
import { range } from '../engine/numbers.js';
import { type Log, Outage } from '../ops/log.js';
import type { Settings } from '../ops/settings.js';
import { UserError } from '../text/errors.js';

const LONGEST_RETRY_MS = 60_000;
/** Discord resets a token after 1,000 logins in a day. With fewer than this left, something is restarting us in a loop. */
const FEW_LOGINS_LEFT = 100;
const LOOP_PAUSE_MS = 15 * 60_000;

export function wrongToken(): UserError {
  return new UserError("Discord rejected DISCORD_TOKEN. Get a new one with Reset Token on the application's Bot page.");
}

export function isWrongToken(error: unknown): boolean {
  if (error instanceof DiscordAPIError) return error.status === 401;
  return (
    error instanceof Error &&
    (('code' in error && error.code === DiscordjsErrorCodes.TokenInvalid) || error.message === 'Authentication failed')
  );
}

export function createClient({ discordApiUrl, shardCount, shardIds }: Settings): Client {
  return new Client({
    // Interactions need no intent, and carry all that a reply needs, so nothing is cached either.
    intents: [],
    makeCache: Options.cacheWithLimits({ UserManager: 0, GuildMemberManager: 0, MessageManager: 0 }),
    ...(shardCount ? { shardCount, shards: shardIds ?? range(0, shardCount - 1) } : { shards: 'auto' }),
    rest: {
      ...(discordApiUrl && { api: discordApiUrl }),
      // Interaction replies are exempt from Discord's 50 a second, but discord.js would count their edits.
      globalRequestsPerSecond: 10_000,
      // Each interaction's token gets a queue of its own, which by default would stay for an hour.
      handlerSweepInterval: 30_000,
    },
  });
}

/** Waits until Discord answers and a login is safe. Only a wrong token makes it give up. */
export async function waitForDiscord(client: Client, token: string, log: Log): Promise<void> {
  const outage = new Outage(log, 'Discord cannot be reached; trying again', 'Discord answers');
  client.rest.setToken(token);
  for (let pause = 1000; ; pause = Math.min(2 * pause, LONGEST_RETRY_MS)) {
    try {
      const { session_start_limit: logins } = (await client.rest.get(
        Routes.gatewayBot(),
      )) as RESTGetAPIGatewayBotResult;
      outage.end();
      if (logins.remaining >= FEW_LOGINS_LEFT) return;
      const waitMs = logins.remaining > 0 ? Math.min(LOOP_PAUSE_MS, logins.reset_after) : logins.reset_after;
      log.warn(
        { remaining: logins.remaining, waitMs },
        "Few of today's logins are left; waiting so that Discord does not reset the token",
      );
      return await sleep(waitMs);
    } catch (error) {
      if (isWrongToken(error)) throw wrongToken();
      outage.begin(error);
      await sleep(pause);
    }
  }
}
