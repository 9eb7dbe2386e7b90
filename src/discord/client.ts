import { setTimeout as sleep } from 'node:timers/promises';
import {
  Client,
  CloseCodes,
  DiscordAPIError,
  DiscordjsErrorCodes,
  Events,
  GatewayCloseCodes,
  type Interaction,
  Options,
  type RESTGetAPIGatewayBotResult,
  Routes,
  SimpleShardingStrategy,
  Status,
  type WebSocketOptions,
} from 'discord.js';
import { range } from '../engine/numbers.js';
import { type Log, Outage } from '../ops/log.js';
import { ADDRESS_SPACE_CURE, isOutOfAddressSpace } from '../ops/machine.js';
import type { Settings } from '../ops/settings.js';
import { UserError } from '../text/errors.js';
import { makeRequest } from './multipart.js';

const LONGEST_RETRY_MS = 60_000;
/** Discord resets a token after 1,000 logins in a day. With fewer than this left, something is restarting us in a loop. */
const FEW_LOGINS_LEFT = 100;
const LOOP_PAUSE_MS = 15 * 60_000;

function wrongToken(): UserError {
  return new UserError("Discord rejected DISCORD_TOKEN. Get a new one with Reset Token on the application's Bot page.");
}

function isWrongToken(error: unknown): boolean {
  if (error instanceof DiscordAPIError) return error.status === 401;
  return error instanceof Error && 'code' in error && error.code === DiscordjsErrorCodes.TokenInvalid;
}

/**
 * A shard whose first handshake fails, as on a 503, tries again by itself, yet discord.js would give up the login. So
 * the failure is not passed on. A final refusal still arrives, as the event ShardDisconnect.
 */
class PatientSharding extends SimpleShardingStrategy {
  override connect(): Promise<void> {
    return super.connect().catch(() => {});
  }
}

export function createClient({ discordApiUrl, shardCount, shardIds }: Settings): Client {
  const buildStrategy: WebSocketOptions['buildStrategy'] = (manager) => new PatientSharding(manager);
  return new Client({
    // Interactions need no intent, and carry all that a reply needs, so nothing is cached either.
    intents: [],
    makeCache: Options.cacheWithLimits({ UserManager: 0, GuildMemberManager: 0, MessageManager: 0 }),
    ...(shardCount ? { shardCount, shards: shardIds ?? range(0, shardCount - 1) } : { shards: 'auto' }),
    ws: { buildStrategy },
    rest: {
      ...(discordApiUrl && { api: discordApiUrl }),
      makeRequest,
      // Interaction replies are exempt from Discord's 50 a second, but discord.js would count their edits.
      globalRequestsPerSecond: 10_000,
      // Each interaction's token gets a queue of its own, which by default would stay for an hour.
      handlerSweepInterval: 30_000,
    },
  });
}

/** The bot's link to Discord. Once it has logged in, discord.js mends every break that can be mended. */
export class Connection {
  /** Rejects when Discord has closed the gateway for good. */
  readonly lost: Promise<never>;
  private giveUp: (error: UserError) => void = () => {};
  private client?: Client;
  private ended = false;
  private readonly shardsDown = new Set<number>();
  private readonly unreachable: Outage;
  private readonly dropped: Outage;

  constructor(
    private readonly settings: Settings,
    private readonly log: Log,
    private readonly receive: (interaction: Interaction) => void,
  ) {
    this.unreachable = new Outage(log, 'Discord cannot be reached; trying again', 'Discord answers');
    this.dropped = new Outage(log, 'The gateway connection dropped; reconnecting', 'The gateway is connected again');
    this.lost = new Promise((_, reject) => {
      this.giveUp = reject;
    });
  }

  get isHealthy(): boolean {
    return Boolean(this.client?.isReady() && this.client.ws.shards.every(({ status }) => status === Status.Ready));
  }

  /** Waits until Discord lets the bot in. Only a wrong token makes it give up. */
  async logIn(token: string): Promise<Client<true>> {
    for (let pause = 1000; ; pause = Math.min(2 * pause, LONGEST_RETRY_MS)) {
      // A failed login destroys its client, so each attempt needs a new one.
      const client = createClient(this.settings);
      this.client = client;
      this.watch(client);
      const ready = new Promise<Client<true>>((resolve) => client.once(Events.ClientReady, resolve));
      try {
        client.rest.setToken(token);
        await this.spareLogins(client);
        await client.login(token);
        return await ready.finally(() => this.unreachable.end());
      } catch (error) {
        if (isWrongToken(error)) throw wrongToken();
        if (isOutOfAddressSpace(error)) throw new UserError(ADDRESS_SPACE_CURE);
        this.unreachable.begin(error);
        await client.destroy();
        await sleep(pause);
      }
    }
  }

  async close(): Promise<void> {
    this.ended = true;
    await this.client?.destroy();
  }

  private async spareLogins({ rest }: Client): Promise<void> {
    const { session_start_limit: logins } = (await rest.get(Routes.gatewayBot())) as RESTGetAPIGatewayBotResult;
    if (logins.remaining >= FEW_LOGINS_LEFT) return;
    const waitMs = logins.remaining > 0 ? Math.min(LOOP_PAUSE_MS, logins.reset_after) : logins.reset_after;
    this.log.warn(
      { remaining: logins.remaining, waitMs },
      "Few of today's logins are left; waiting so that Discord does not reset the token",
    );
    await sleep(waitMs);
  }

  private watch(client: Client): void {
    const down = (shard: number, cause: unknown): void => {
      if (this.ended) return;
      this.shardsDown.add(shard);
      (client.readyTimestamp ? this.dropped : this.unreachable).begin(cause);
    };
    const up = (shard: number): void => {
      this.shardsDown.delete(shard);
      if (this.shardsDown.size === 0) this.dropped.end();
    };
    // Discord asks every few hours for a reconnect, which discord.js begins by closing with the code Resuming.
    const closeCodes = new Map<number, number>();
    client.once(Events.ClientReady, () => {
      for (const shard of client.ws.shards.values()) shard.on('close', ({ code }) => closeCodes.set(shard.id, code));
    });
    client
      .on(Events.InteractionCreate, this.receive)
      .on(Events.ShardReconnecting, (shard) => {
        if (closeCodes.get(shard) === CloseCodes.Resuming) this.log.debug({ shard }, 'Reconnecting, as is routine');
        else down(shard, `shard ${shard}`);
      })
      .on(Events.ShardError, (cause, shard) => down(shard, cause))
      .on(Events.ShardResume, up)
      .on(Events.ShardReady, up)
      .on(Events.Error, (cause) => this.log.error({ cause }, 'The Discord client reported an error'))
      .on(Events.ShardDisconnect, ({ code }) => {
        this.ended = true;
        this.giveUp(
          code === GatewayCloseCodes.AuthenticationFailed
            ? wrongToken()
            : new UserError(`Discord closed the gateway for good: ${GatewayCloseCodes[code]} (${code}).`),
        );
      });
  }
}
