import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { check, Exchange, Refusal } from './exchange.js';
import { APPLICATION_ID, Gateway } from './gateway.js';
import { Message, snowflake } from './message.js';
import { commandProblems, messageProblems } from './rules.js';

export const TOKEN = 'stand-in.token.for-tests';
export const GUILD = '1300000000000000001';
export const CHANNEL = '1300000000000000002';
export const member = (number) => String(18_446_744_073_709_000_000n + BigInt(number));

/** A request may also give a `name`, `username`, `nick` or `roles`, and be from a `manager`, a `teacher`, or a `userInstall` with or without `externalApps`. */
const HERE = { user: member(0), guild: GUILD, channel: CHANNEL, uploadLimit: 10 * 2 ** 20 };

const userOf = ({ id, name, bot, username = 'member' }) => ({
  id,
  bot,
  username,
  global_name: name ?? `Member ${BigInt(id) % 1000n}`,
});
const permissionsOf = ({ manager, teacher, externalApps }) =>
  String((manager ? 32n : 0n) | (teacher ? 8192n : 0n) | (externalApps ? 1n << 50n : 0n));

async function readBody(request) {
  const bytes = Buffer.concat(await request.toArray());
  const type = request.headers['content-type'] ?? '';
  if (!type.startsWith('multipart/')) return { body: bytes.length ? JSON.parse(bytes) : {}, files: [] };
  // Read by hand: FormData is so slow that the benchmarks would measure the stand-in.
  const boundary = `--${type.split('boundary=')[1]}`;
  const parts = [];
  for (let start = boundary.length; bytes.toString('latin1', start, start + 2) === '\r\n'; ) {
    const [data, end] = [bytes.indexOf('\r\n\r\n', start) + 4, bytes.indexOf(`\r\n${boundary}`, start)];
    const [, field, name] = bytes.toString('utf8', start, data).match(/form-data; name="(.*?)"(?:; filename="(.*?)")?/);
    parts.push({ field, name, data: bytes.subarray(data, end) });
    start = end + 2 + boundary.length;
  }
  return {
    body: JSON.parse(parts.find(({ field }) => field === 'payload_json').data),
    files: parts.filter(({ field }) => field.startsWith('files[')).map(({ name, data }) => ({ name, data })),
  };
}

/** Discord's REST API and gateway on loopback, strict where Discord is. */
export class DiscordStandIn {
  /** The registered commands, by the path of their scope: all servers, or one. */
  scopes = new Map();
  /** Servers that the bot has been removed from. */
  leftServers = new Set();
  registrations = [];
  /** The bot's own messages. */
  posts = [];
  /** Every call that Discord's rules refused. A correct bot leaves this empty. */
  refusals = [];
  calls = [];
  exchanges = new Map();
  /** By path: bytes to serve, or a function that answers the request. */
  attachments = new Map();
  shards = 1;
  loginsLeft = 1000;
  userInstall = true;
  gateway;
  origin;
  private faults = [];
  private server = createServer((request, response) => this.serve(request, response).catch(() => response.destroy()));

  static async start() {
    const discord = new DiscordStandIn();
    await once(discord.server.listen(0, '127.0.0.1'), 'listening');
    discord.origin = `http://127.0.0.1:${discord.server.address().port}`;
    discord.gateway = new Gateway(discord.server, discord.origin.replace('http', 'ws'), TOKEN);
    return discord;
  }

  /** What a member sees, from every scope. */
  get commands() {
    return [...this.scopes.values()].flat();
  }

  stop() {
    this.gateway.dropAll();
    this.server.close().closeAllConnections();
  }

  /**
   * Makes the next calls that match go wrong: `status` and `code` answer in Discord's place, or after it has acted
   * with `afterActing`; `delayMs` or the promise `held` holds the answer back. Returns a function that ends the fault.
   */
  fail(pattern, fault) {
    const entry = { pattern, times: 1, ...fault };
    this.faults.push(entry);
    return () => {
      entry.times = 0;
    };
  }

  /** Sends `/pnw name`, or `/pnw-admin name` for a name such as `admin reset`. */
  command(name, values = {}, where = {}, focused = undefined) {
    const [parent, subcommand] = name.includes(' ') ? `pnw-${name}`.split(' ') : ['pnw', name];
    const declared = this.commands
      .find((each) => each.name === parent)
      .options.find((each) => each.name === subcommand);
    const resolved = { attachments: {}, users: {}, roles: {} };
    const options = Object.entries(values).map(([option, value]) => {
      const { type, autocomplete } = declared.options.find((each) => each.name === option);
      if (option === focused && !autocomplete) throw new Error(`${option} has no suggestions`);
      if (
        typeof value !==
        { 3: 'string', 4: 'number', 5: 'boolean', 6: 'object', 7: 'string', 8: 'object', 11: 'object' }[type]
      ) {
        throw new Error(`Discord would not send ${value} for ${option}`);
      }
      if (type === 6) resolved.users[value.id] = userOf(value);
      if (type === 8) resolved.roles[value.id] = { mentionable: true, ...value };
      if (type === 11) resolved.attachments[value.id] = value;
      return { name: option, type, value: value.id ?? value, focused: option === focused };
    });
    return this.send(
      focused ? 4 : 2,
      { type: 1, id: '1', name: parent, options: [{ type: 1, name: subcommand, options }], resolved },
      where,
    );
  }

  click(message, label, where = {}) {
    const { custom_id, disabled } = message.button(label);
    if (disabled) throw new Error(`"${label}" is disabled`);
    return this.clickId(message, custom_id, where);
  }

  clickId(message, custom_id, where = {}) {
    return this.send(3, { component_type: 2, custom_id }, where, message);
  }

  /** Picks from a message's menu. */
  pick(message, label, where = {}) {
    const choice = message.menu?.options.find((each) => each.label === label);
    if (!choice) throw new Error(`No choice "${label}" in: ${message.text}`);
    return this.pickValue(message, choice.value, where);
  }

  pickValue(message, value, where = {}) {
    const data = { component_type: 3, custom_id: message.menu.custom_id, values: [value] };
    return this.send(3, data, where, message).answer;
  }

  /** The values offered while `typed` stands in an option. */
  async suggestions(name, option, typed, where = {}) {
    return (await this.command(name, { [option]: typed }, where, option).answer).map(({ value }) => value);
  }

  submit(message, modal, value, where = {}) {
    const components = modal.components.map(({ type, component }) => ({
      type,
      id: 1,
      ...(component && { component: { type: 4, id: 2, custom_id: component.custom_id, value } }),
    }));
    return this.send(5, { custom_id: modal.custom_id, components }, where, message);
  }

  ask = (...args) => this.command(...args).answer;
  press = (...args) => this.click(...args).answer;
  /** Presses a button that opens a modal, and fills that in. */
  type = async (message, label, value, where) =>
    this.submit(message, await this.press(message, label, where), value, where).answer;

  upload(content, size = content.length) {
    const id = snowflake();
    this.attachments.set(`/attachments/${id}`, content);
    return { id, filename: 'words.txt', size, url: `${this.origin}/attachments/${id}` };
  }

  private send(type, data, place, message) {
    const where = { ...HERE, ...place };
    const exchange = new Exchange(type, where, message);
    this.exchanges.set(exchange.token, exchange);
    const user = userOf({ id: where.user, name: where.name, username: where.username });
    this.gateway.dispatch(where.guild, 'INTERACTION_CREATE', {
      id: exchange.id,
      token: exchange.token,
      application_id: APPLICATION_ID,
      type,
      data,
      message,
      channel: { id: where.channel, type: where.guild ? 0 : 1 },
      ...(where.guild
        ? {
            guild_id: where.guild,
            member: { user, roles: where.roles ?? [], nick: where.nick, permissions: permissionsOf(where) },
          }
        : { user }),
      attachment_size_limit: where.uploadLimit,
      entitlements: [],
      authorizing_integration_owners: where.userInstall ? { 1: where.user } : { 0: where.guild ?? '0' },
    });
    return exchange;
  }

  private async serve(request, response) {
    const path = decodeURIComponent(request.url.split('?')[0]).replace('/api/v10', '');
    const call = `${request.method} ${path}`;
    this.calls.push(call);
    const attachment = this.attachments.get(path);
    if (attachment) return typeof attachment === 'function' ? attachment(response) : response.end(attachment);

    const { body, files } = await readBody(request);
    const fault = this.faults.find(
      (each) => each.times > 0 && each.pattern.test(call) && (!each.onlyUploads || files.length),
    );
    if (fault) fault.times--;
    let [status, result] = [204, undefined];
    try {
      if (!fault?.status || fault.afterActing) result = this.act(request, path, body, files);
      if (result) status = 200;
    } catch (error) {
      // Asking whether the bot is still in a server, or whether an interaction has its answer, is no mistake.
      if (request.method !== 'GET' || ![10004, 10015].includes(error.code))
        this.refusals.push(`${call}: ${error.message}`);
      [status, result] = [error.status ?? 500, { code: error.code, message: error.message }];
    }
    if (fault?.status)
      [status, result] = [fault.status, { code: fault.code ?? 0, message: 'A fault, on purpose', retry_after: 0.2 }];
    if (fault?.delayMs) await sleep(fault.delayMs);
    await fault?.held;
    response.writeHead(status, {
      ...(result && { 'content-type': 'application/json' }),
      ...(status === 429 && { 'retry-after': '0.2' }),
      ...fault?.headers,
    });
    return response.end(result && JSON.stringify(result));
  }

  private act({ method, headers }, path, body, files) {
    const [, root, id, third, fourth, fifth] = path.split('/');
    if (root === 'interactions' || root === 'webhooks') {
      const exchange = this.exchanges.get(third);
      if (!exchange) throw new Refusal(401, 50027, 'Invalid Webhook Token');
      return root === 'webhooks' ? exchange.webhook(method, fifth, body, files) : exchange.callback(body, files);
    }
    if (headers.authorization !== `Bot ${TOKEN}`) throw new Refusal(401, 0, '401: Unauthorized');
    if (path === '/gateway/bot') {
      const session_start_limit = {
        total: 1000,
        remaining: this.loginsLeft,
        max_concurrency: 16,
        reset_after: 3_600_000,
      };
      return { url: this.origin.replace('http', 'ws'), shards: this.shards, session_start_limit };
    }
    if (root === 'applications' && path.endsWith('/commands'))
      return method === 'PUT' ? this.register(path, body) : (this.scopes.get(path) ?? []);
    if (root === 'channels' && third === 'messages')
      return fourth ? this.edit(fourth, body, files) : this.post(id, body, files);
    if (root === 'guilds' && !third) {
      if (this.leftServers.has(id)) throw new Refusal(404, 10004, 'Unknown Guild');
      return { id };
    }
    throw new Refusal(404, 0, '404: Not Found');
  }

  private register(path, commands) {
    check(commands.flatMap(commandProblems));
    check(
      this.userInstall || !commands.some((each) => each.integration_types?.includes(1)) ? [] : ['User Install is off'],
    );
    // Discord adds fields of its own, and drops those that have their default.
    const stored = JSON.parse(
      JSON.stringify(commands, (_, value) => (value === false || value?.length === 0 ? undefined : value)) ?? '[]',
    );
    const registered = stored.map((command) => ({
      id: snowflake(),
      version: snowflake(),
      default_member_permissions: null,
      nsfw: false,
      ...command,
    }));
    this.registrations.push(path);
    this.scopes.set(path, registered);
    return registered;
  }

  private edit(id, body, files) {
    const replies = [...this.exchanges.values()].flatMap(({ original, followUps }) => [original, ...followUps]);
    const message = [...this.posts, ...replies].find((each) => each?.id === id);
    if (!message || message.deleted || message.ephemeral) throw new Refusal(404, 10008, 'Unknown Message');
    check(messageProblems(body, files.length));
    message.write(body, files);
    return message;
  }

  private post(channelId, body, files) {
    check(messageProblems(body, files.length));
    const repeated = body.enforce_nonce && this.posts.find((post) => post.nonce === body.nonce);
    if (repeated) return repeated;
    const message = Object.assign(new Message(channelId, false), { nonce: body.nonce });
    message.write(body, files);
    this.posts.push(message);
    return message;
  }
}
