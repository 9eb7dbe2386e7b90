import { setTimeout as sleep } from 'node:timers/promises';
import { type Client, DiscordAPIError, Events, GatewayCloseCodes, Status } from 'discord.js';
import { type Catalog, loadCommands } from '../framework/command.js';
import { withDeadline } from '../ops/deadline.js';
import { type Log, Outage } from '../ops/log.js';
import { startMonitor } from '../ops/monitor.js';
import type { Settings } from '../ops/settings.js';
import { closeServices, type Services } from '../queries/services.js';
import { Admission } from '../scheduler/admission.js';
import { newController, newRequest } from '../scheduler/request.js';
import { messageOf, UserError } from '../text/errors.js';
import { channelPoster } from './channels.js';
import { createClient, isWrongToken, waitForDiscord, wrongToken } from './client.js';
import { Dispatcher } from './dispatcher.js';
import { inviteLink, registerCommands } from './registration.js';

const BACKGROUND_EVERY_MS = 15_000;
const REGISTER_AGAIN_MS = 60_000;
const LAST_STEP_MS = 1000;

/** Settles only when the gateway has closed for good. discord.js mends every other break by itself. */
function watchGateway(client: Client, log: Log): Promise<never> {
  const outage = new Outage(log, 'The gateway connection dropped; reconnecting', 'The gateway is connected again');
  client.on(Events.ShardReconnecting, (shard) => outage.begin(`shard ${shard}`));
  client.on(Events.ShardResume, () => outage.end()).on(Events.ShardReady, () => outage.end());
  client.on(Events.ShardError, (cause) => log.debug({ cause }, 'The gateway reported an error'));
  client.on(Events.Error, (cause) => log.error({ cause }, 'The Discord client reported an error'));
  return new Promise((_, reject) => {
    client.on(Events.ShardDisconnect, ({ code }) => {
      reject(
        code === GatewayCloseCodes.AuthenticationFailed
          ? wrongToken()
          : new UserError(`Discord closed the gateway for good: ${GatewayCloseCodes[code]} (${code}).`),
      );
    });
  });
}

/** Commands registered earlier keep working, so a failure here does not stop the bot. */
async function keepRegistering(client: Client<true>, settings: Settings, catalog: Catalog, log: Log): Promise<void> {
  const advice = settings.guildId ? ' Is the bot in the server that DISCORD_GUILD_ID names?' : '';
  const outage = new Outage(
    log,
    `Could not register the commands; trying again each minute.${advice}`,
    'The commands are registered',
  );
  for (;;) {
    try {
      await registerCommands(client.rest, client.application.id, settings.guildId, catalog, log);
      return outage.end();
    } catch (error) {
      outage.begin(error instanceof DiscordAPIError ? `${error.message} (${error.code})` : error);
      await sleep(REGISTER_AGAIN_MS);
    }
  }
}

async function logIn(client: Client, token: string, log: Log): Promise<Client<true>> {
  await waitForDiscord(client, token, log);
  const ready = new Promise<Client<true>>((resolve) => client.once(Events.ClientReady, resolve));
  await client.login(token).catch((error) => {
    throw isWrongToken(error) ? wrongToken() : new UserError(`Could not log in to Discord: ${messageOf(error)}`);
  });
  return ready;
}

/** `pnw bot`: serves until `stopped` settles. */
export async function runBot(services: Services, catalog: Catalog, stopped: Promise<unknown>): Promise<void> {
  const { settings, log } = services;
  const { token } = settings;
  if (!token)
    throw new UserError('The bot needs DISCORD_TOKEN, in the environment or in .env. The README says how to get one.');
  const [backend, , commands] = await Promise.all([
    services.store.open(),
    services.threads.warmUp(),
    loadCommands(catalog),
  ]);
  const client = createClient(settings);
  const admission = new Admission(settings);
  const monitor = await startMonitor(settings, log, {
    threads: services.threads,
    cache: services.store.cache,
    longJobs: () => admission.longJobs,
    health: async () => ({
      healthy: client.isReady() && client.ws.shards.every((shard) => shard.status === Status.Ready),
      store: backend.isUp(),
    }),
  });
  const post = channelPoster(client.rest);
  const dispatcher = new Dispatcher(catalog, services, admission, monitor, post);
  client.on(Events.InteractionCreate, (interaction) => dispatcher.receive(interaction));

  const life = newController();
  const background = { request: newRequest('bot', life.signal), services, post };
  let backgroundRound: Promise<unknown> = Promise.resolve();
  const serve = async (): Promise<void> => {
    const ready = await logIn(client, token, log);
    if (settings.shardIds?.includes(0) ?? true) void keepRegistering(ready, settings, catalog, log);
    log.info({ invite: inviteLink(ready.application.id), shards: ready.ws.shards.size }, 'Ready');
    while (!life.signal.aborted) {
      backgroundRound = Promise.all(commands.map(([, command]) => command.background?.(background)));
      await backgroundRound;
      await sleep(BACKGROUND_EVERY_MS);
    }
  };

  try {
    await Promise.race([watchGateway(client, log), serve(), stopped]);
    log.info({}, 'Stopping');
    life.abort();
    await Promise.all([dispatcher.drain(), withDeadline(backgroundRound, 3 * LAST_STEP_MS).catch(() => {})]);
  } finally {
    client.removeAllListeners(Events.ShardReconnecting);
    monitor.close();
    await withDeadline(Promise.all([client.destroy(), closeServices(services)]), 2 * LAST_STEP_MS).catch(() => {});
  }
  log.info({}, 'Stopped');
}
