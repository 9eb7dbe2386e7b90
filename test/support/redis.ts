import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { onCleanup, scratchFolder, until } from './processes.js';

export const hasRedis = !spawnSync('redis-server', ['--version']).error;
if (!hasRedis) {
  if (process.env.CI === 'true') throw new Error('redis-server is missing, and CI must run every test.');
  console.warn('redis-server is missing: the tests that need it are skipped.');
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A redis-server of the test's own, to kill and freeze at will. */
export class RedisServer {
  folder = scratchFolder();
  /** For `cli`. */
  password;
  private child;

  constructor(readonly port) {
    onCleanup(() => this.kill());
  }

  static async reserve() {
    return new RedisServer(await freePort());
  }

  static async start(...flags) {
    return (await RedisServer.reserve()).start(...flags);
  }

  get url() {
    return `redis://127.0.0.1:${this.port}`;
  }

  async start(...flags) {
    const base = [
      '--port',
      String(this.port),
      '--bind',
      '127.0.0.1',
      '--dir',
      this.folder,
      '--save',
      '',
      '--appendonly',
      'yes',
      // Each write reaches the system before its reply, so it outlives kill -9. The default holds writes back on a busy disk.
      '--appendfsync',
      'no',
    ];
    this.child = spawn('redis-server', [...base, ...flags]);
    let log = '';
    this.child.stdout.on('data', (chunk) => {
      log += chunk;
    });
    await until(() => log.includes('Ready to accept connections'), 'redis-server');
    return this;
  }

  async kill() {
    if (this.child?.kill('SIGKILL')) await once(this.child, 'exit');
  }

  freeze() {
    this.child.kill('SIGSTOP');
  }

  thaw() {
    this.child.kill('SIGCONT');
  }

  cli(...args) {
    return execFileSync('redis-cli', ['-h', '127.0.0.1', '-p', String(this.port), '--no-auth-warning', ...args], {
      encoding: 'utf8',
      env: { PATH: process.env.PATH, REDISCLI_AUTH: this.password },
    }).trim();
  }

  forgetCache() {
    const keys = this.keys('pnw:cache:*');
    if (keys.length > 0) this.cli('del', ...keys);
  }

  keys(pattern) {
    return this.cli('keys', pattern).split('\n').filter(Boolean).sort();
  }
}
