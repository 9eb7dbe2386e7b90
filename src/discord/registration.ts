import { setTimeout as sleep } from 'node:timers/promises';
import { type Client, DiscordAPIError, Events, PermissionFlagsBits, RESTJSONErrorCodes, Routes } from 'discord.js';
import type { Command } from '../framework/command.js';
import { type Log, Outage } from '../ops/log.js';
import type { Settings } from '../ops/settings.js';
import { type Reach, schemas } from './schemas.js';

const RETRY_MS = 60_000;
/** Looking for commands left in a server costs a request, so a start looks in this many at most. */
const MOST_SERVERS_CHECKED = 25;

/** The fields that this bot sets. Discord adds others, which are no reason to register again. */
const COMPARED = [
  ...['name', 'description', 'type', 'options', 'required', 'choices', 'value', 'min_value', 'max_value', 'max_length'],
  ...['channel_types', 'default_member_permissions', 'autocomplete'],
];
const COMPARED_GLOBALLY = [...COMPARED, 'contexts', 'integration_types'];

/** Discord leaves out what is false or empty, and sorts as it likes. */
function fingerprint(commands: object[], fields: string[]): string {
  const isEmpty = (value: unknown): boolean =>
    value === null || value === false || (Array.isArray(value) && value.length === 0);
  const pruned: object[] = JSON.parse(
    JSON.stringify(commands, (_, value) => (isEmpty(value) ? undefined : value)) ?? '[]',
  );
  return pruned
    .map((command) => JSON.stringify(command, fields))
    .sort()
    .join();
}

/** The commands of one server, or without `guildId` the global ones. */
function routeOf({ application }: Client<true>, guildId: string | undefined): `/${string}` {
  return guildId
    ? Routes.applicationGuildCommands(application.id, guildId)
    : Routes.applicationCommands(application.id);
}

/** Registers the commands if they differ from those that Discord has. */
async function registerCommands(
  client: Client<true>,
  guildId: string | undefined,
  commands: [string, Command][],
  log: Log,
): Promise<void> {
  const { rest } = client;
  const route = routeOf(client, guildId);
  const fields = guildId ? COMPARED : COMPARED_GLOBALLY;
  const registered = await rest.get(route).catch(() => []);
  const register = async (reach: Reach): Promise<void> => {
    const body = schemas(commands, reach);
    if (fingerprint(body, fields) === fingerprint(registered as object[], fields)) return;
    await rest.put(route, { body });
    log.info({ reach }, 'Registered the commands');
  };
  await register(guildId ? 'one-server' : 'servers-and-users').catch(async (error) => {
    if (
      guildId ||
      !(error instanceof DiscordAPIError) ||
      error.code !== RESTJSONErrorCodes.InvalidFormBodyOrContentType
    )
      throw error;
    await register('servers');
    log.warn(
      { cause: error },
      "The commands work in servers only. For the rest, turn on User Install on the application's Installation page",
    );
  });
}

async function removeCommands(client: Client<true>, guildId: string | undefined, log: Log): Promise<void> {
  const route = routeOf(client, guildId);
  const registered = (await client.rest.get(route)) as { name: string }[];
  const others = registered.filter(({ name }) => !/^pnw(-|$)/.test(name));
  if (others.length === registered.length) return;
  await client.rest.put(route, { body: others });
  log.info({ from: guildId ?? 'all servers' }, 'Removed the commands of an earlier DISCORD_GUILD_ID setting');
}

/**
 * Registers the commands where the settings say, and then removes them elsewhere, since Discord lists a server's own
 * commands beside the global ones. Commands registered earlier keep working, so a failure does not stop the bot.
 */
export async function keepRegistered(
  client: Client<true>,
  { guildId, shardIds }: Settings,
  commands: [string, Command][],
  log: Log,
): Promise<void> {
  const advice = guildId
    ? ` Is the bot in the server that DISCORD_GUILD_ID names? Add it with ${inviteLink(client.application.id)}`
    : '';
  const outage = new Outage(
    log,
    `Could not register the commands; trying again each minute.${advice}`,
    'The commands are registered',
  );
  // Of several processes, only the one with shard 0 registers.
  while (shardIds?.includes(0) ?? true) {
    try {
      await registerCommands(client, guildId, commands, log);
      if (guildId) await removeCommands(client, undefined, log);
      outage.end();
      break;
    } catch (error) {
      outage.begin(error instanceof DiscordAPIError ? `${error.message} (${error.code})` : error);
      await sleep(RETRY_MS);
    }
  }

  const tidy = async (server: string): Promise<void> => {
    if (server === guildId) return;
    await removeCommands(client, server, log).catch((cause) => log.debug({ cause }, 'Could not remove commands'));
  };
  // In any server that is not checked now, a leftover command gives itself away when it is used.
  client.on(Events.InteractionCreate, (interaction) => {
    if (interaction.isChatInputCommand() && interaction.commandGuildId) void tidy(interaction.commandGuildId);
  });
  for (const server of client.guilds.cache.firstKey(MOST_SERVERS_CHECKED)) await tidy(server);
}

export function inviteLink(applicationId: string): string {
  const { ViewChannel, SendMessages, SendMessagesInThreads, AttachFiles, EmbedLinks } = PermissionFlagsBits;
  const permissions = ViewChannel | SendMessages | SendMessagesInThreads | AttachFiles | EmbedLinks;
  return `https://discord.com/oauth2/authorize?client_id=${applicationId}&scope=bot+applications.commands&permissions=${permissions}`;
}
