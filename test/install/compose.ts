import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { copyOfCheckout } from '../support/checkout.js';
import { DiscordStandIn, TOKEN } from '../support/discord/stand-in.js';
import { onCleanup, until } from '../support/processes.js';

/** None of the developer's own settings may reach compose.yaml. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(PNW|DISCORD|REDIS|COMPOSE)_/.test(name)),
);

async function run([command, ...args], { cwd, input } = {}) {
  const running = promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 });
  running.child.stdin.on('error', () => {}).end(input);
  return (await running).stdout;
}

export const docker = (...args) => run(['docker', ...args]);

/** Containers reach this machine at the bridge's gateway; under Docker Desktop, which has none here, at its loopback. */
async function openToContainers(discord) {
  const gateway = await docker(
    'network',
    'inspect',
    'bridge',
    '-f',
    '{{range .IPAM.Config}}{{.Gateway}} {{.Subnet}}{{end}}',
  );
  const address = gateway
    .trim()
    .split(' ')[0]
    .replace(/\.0\/\d+$/, '.1');
  const { port } = new URL(discord.origin);
  const relay = createServer({ noDelay: true }, (client) => {
    const upstream = connect({ port: Number(port), host: '127.0.0.1', noDelay: true });
    client.on('error', () => upstream.destroy()).pipe(upstream);
    upstream.on('error', () => client.destroy()).pipe(client);
  });
  await once(relay.listen(0, address), 'listening').catch(() => once(relay.listen(0, '127.0.0.1'), 'listening'));
  onCleanup(() => relay.close());
  discord.origin = `http://host.docker.internal:${relay.address().port}`;
}

/** compose.yaml in a copy of the checkout, under a name of its own, with a stand-in for Discord. */
export class Project {
  name = `pnw-test-${randomBytes(4).toString('hex')}`;
  folder;
  discord;
  private program;

  static async prepare() {
    const project = new Project();
    project.folder = await copyOfCheckout();
    project.program = await docker('compose', 'version').then(
      () => ['docker', 'compose'],
      () => ['docker-compose'],
    );
    project.discord = await DiscordStandIn.start();
    onCleanup(() => project.discord.stop());
    await openToContainers(project.discord);
    project.configure();
    onCleanup(() => project.compose('down --volumes --rmi local --timeout 1'));
    return project;
  }

  /** Writes `.env`, and what the bot's service gets beside compose.yaml. */
  configure(settings = {}, limits = {}) {
    const all = { DISCORD_TOKEN: TOKEN, DISCORD_API_URL: `${this.discord.origin}/api`, ...settings };
    writeFileSync(
      join(this.folder, '.env'),
      Object.entries(all)
        .map(([name, value]) => `${name}=${value}\n`)
        .join(''),
    );
    const bot = { extra_hosts: ['host.docker.internal:host-gateway'], healthcheck: { interval: '2s' }, ...limits };
    writeFileSync(join(this.folder, 'test.yaml'), JSON.stringify({ services: { bot } }));
  }

  compose(line, input) {
    const files = ['-p', this.name, '-f', 'compose.yaml', '-f', 'test.yaml'];
    return run([...this.program, ...files, ...line.split(' ')], { cwd: this.folder, input });
  }

  /** Runs a line that starts the bot, and waits until that has logged in. */
  async start(line = 'up -d --build') {
    const { gateway } = this.discord;
    const before = gateway.logins;
    await this.compose(line);
    await until(() => gateway.logins > before && this.discord.commands.length > 0, 'a login');
    await until(async () => (await this.said('Ready')).length > 0, 'Ready');
  }

  /** What `docker inspect` says of each container of a service, stopped ones too. */
  async containers(service) {
    const filters = [`project=${this.name}`, `service=${service}`].map(
      (label) => `--filter=label=com.docker.compose.${label}`,
    );
    const ids = (await docker('ps', '-aq', ...filters)).split('\n').filter(Boolean);
    return ids.length > 0 ? JSON.parse(await docker('inspect', ...ids)) : [];
  }

  async said(start) {
    const [{ Id, State }] = await this.containers('bot');
    const lines = (await docker('logs', '--since', State.StartedAt, Id)).match(/^\{.*/gm) ?? [];
    return lines.map((line) => JSON.parse(line)).filter(({ msg }) => msg.startsWith(start));
  }
}
