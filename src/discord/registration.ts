import {
  ApplicationCommandOptionType,
  ApplicationIntegrationType,
  ChannelType,
  DiscordAPIError,
  InteractionContextType,
  PermissionFlagsBits,
  type REST,
  RESTJSONErrorCodes,
  Routes,
} from 'discord.js';
import { type Catalog, type Command, loadCommands, slashName } from '../framework/command.js';
import type { Option } from '../framework/options.js';
import type { Log } from '../ops/log.js';
import { MAX_STRING_OPTION } from './limits.js';

const OPTION_TYPES: Record<Option['kind'], ApplicationCommandOptionType> = {
  word: ApplicationCommandOptionType.String,
  text: ApplicationCommandOptionType.String,
  integer: ApplicationCommandOptionType.Integer,
  flag: ApplicationCommandOptionType.Boolean,
  file: ApplicationCommandOptionType.Attachment,
  user: ApplicationCommandOptionType.User,
  channel: ApplicationCommandOptionType.Channel,
};

/** The fields that this bot sets. Discord adds others, which are no reason to register again. */
const COMPARED = [
  ...['name', 'description', 'type', 'options', 'required', 'choices', 'value', 'min_value', 'max_value', 'max_length'],
  ...['channel_types', 'default_member_permissions'],
];
const COMPARED_GLOBALLY = [...COMPARED, 'contexts', 'integration_types'];

type Reach = 'one-server' | 'servers' | 'servers-and-users';

function optionSchema(name: string, option: Option): object {
  return {
    type: OPTION_TYPES[option.kind],
    name,
    description: option.description,
    required: option.required,
    choices: option.choices?.map((value) => ({ name: value, value })),
    min_value: option.min,
    max_value: option.max,
    max_length: option.kind === 'word' ? MAX_STRING_OPTION : undefined,
    channel_types: option.kind === 'channel' ? [ChannelType.GuildText, ChannelType.GuildAnnouncement] : undefined,
  };
}

function schemas(commands: [string, Command][], reach: Reach): object[] {
  const subcommandsOf = (parent: string): object[] =>
    commands
      .filter(([name]) => slashName(name)[0] === parent)
      .map(([name, { summary, options }]) => ({
        type: ApplicationCommandOptionType.Subcommand,
        name: slashName(name)[1],
        description: summary,
        options: Object.entries(options).map(([optionName, option]) => optionSchema(optionName, option)),
      }));
  const { GuildInstall, UserInstall } = ApplicationIntegrationType;
  const { Guild, BotDM, PrivateChannel } = InteractionContextType;
  const everywhere = {
    'one-server': {},
    servers: { integration_types: [GuildInstall], contexts: [Guild, BotDM] },
    'servers-and-users': { integration_types: [GuildInstall, UserInstall], contexts: [Guild, BotDM, PrivateChannel] },
  };
  return [
    { type: 1, name: 'pnw', description: 'Prefix normal words', options: subcommandsOf('pnw'), ...everywhere[reach] },
    {
      type: 1,
      name: 'pnw-admin',
      description: 'Manage the daily puzzle and the scores',
      options: subcommandsOf('pnw-admin'),
      default_member_permissions: String(PermissionFlagsBits.ManageGuild),
      ...(reach !== 'one-server' && { integration_types: [GuildInstall], contexts: [Guild] }),
    },
  ];
}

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

/** Registers the commands if they differ from those that Discord has. */
export async function registerCommands(
  rest: REST,
  applicationId: string,
  guildId: string | undefined,
  catalog: Catalog,
  log: Log,
): Promise<void> {
  const route = guildId
    ? Routes.applicationGuildCommands(applicationId, guildId)
    : Routes.applicationCommands(applicationId);
  const fields = guildId ? COMPARED : COMPARED_GLOBALLY;
  const commands = await loadCommands(catalog);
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

export function inviteLink(applicationId: string): string {
  const { ViewChannel, SendMessages, AttachFiles, EmbedLinks } = PermissionFlagsBits;
  const permissions = ViewChannel | SendMessages | AttachFiles | EmbedLinks;
  return `https://discord.com/oauth2/authorize?client_id=${applicationId}&scope=bot+applications.commands&permissions=${permissions}`;
}
