import type { QueryContext } from '../queries/context.js';
import type { ButtonKind, Fields, State } from './buttons.js';
import type { Options, Values } from './options.js';
import type { Reply } from './reply.js';

export interface Caller {
  id: string;
  /** Absent in direct messages and in the terminal. */
  guildId?: string;
  managesServer: boolean;
}

/** Sends a message of the bot's own. Throws a UserError where the channel refuses it for good. */
export type Post = (channelId: string, reply: Reply, nonce?: string) => Promise<void>;

export interface Context extends QueryContext {
  caller: Caller;
  catalog: Catalog;
  /** The largest file that a reply may carry, in bytes; 0 where downloads make no sense. */
  uploadLimit: number;
  /** Absent in the terminal. */
  post?: Post;
}

/** For what the bot does of its own accord. The request's signal aborts when the bot stops. */
export interface BackgroundContext extends QueryContext {
  post: Post;
}

export interface Action {
  kind: ButtonKind;
  run(state: State<Fields>, context: Context, typed: string): Promise<Reply>;
}

/** Piped output in chunks, each valid only until the next is asked for. */
export type Chunks = Iterable<Uint8Array | string>;

export interface Command<O extends Options = Options> {
  summary: string;
  /** Options that work, as typed after the command's name. */
  example: string;
  options: O;
  /** Where it runs beside Discord: by default in any terminal. */
  terminal?: 'prompt' | 'never';
  /** Only the caller ever sees the reply. */
  private?: boolean;
  run(values: Values<O>, context: Context): Promise<Reply>;
  /** A cheaper way to the piped output, or one that streams it. */
  pipe?(values: Values<O>, context: Context): Promise<Chunks>;
  actions?: Action[];
  /** Work that no one asks for, such as a daily post. Every bot process runs it at start, and then every 15 seconds. */
  background?(context: BackgroundContext): Promise<void>;
}

/** Commands by name, each loaded when first needed. A name that starts with `admin-` stands under /pnw-admin. */
export type Catalog = Record<string, () => Promise<{ default: Command }>>;

export function defineCommand<O extends Options>(command: Command<O>): Command {
  return command as Command;
}

export function onPress<F extends Fields>(
  kind: ButtonKind<F>,
  run: (state: State<F>, context: Context, typed: string) => Promise<Reply>,
): Action {
  return { kind, run } as Action;
}

/** `list` → `pnw`, `list`; `admin-reset` → `pnw-admin`, `reset`. */
export function slashName(name: string): [command: 'pnw' | 'pnw-admin', subcommand: string] {
  return name.startsWith('admin-') ? ['pnw-admin', name.slice('admin-'.length)] : ['pnw', name];
}

export function exampleOf(name: string, command: Command): string {
  return `/${slashName(name).join(' ')} ${command.example}`.trim();
}

export async function loadCommand(catalog: Catalog, name: string): Promise<Command | undefined> {
  return Object.hasOwn(catalog, name) ? (await catalog[name]()).default : undefined;
}

export function loadCommands(catalog: Catalog): Promise<[name: string, command: Command][]> {
  return Promise.all(
    Object.entries(catalog).map(async ([name, load]): Promise<[string, Command]> => [name, (await load()).default]),
  );
}
