import { createClient, createKeyv, type Keyv, type RedisClientType } from '@keyv/redis';
import { DeadlineError, withDeadline } from '../ops/deadline.js';
import { type Log, Outage } from '../ops/log.js';
import { messageOf } from '../text/errors.js';

const CONNECT_DEADLINE_MS = 1500;
const RETRY_MS = 1000;

export interface Connection {
  client: RedisClientType;
  keyv: Keyv;
}

/**
 * One connection to Redis that never keeps a caller waiting. A frozen server keeps its socket open, so a missed
 * deadline drops the connection; calls then fail at once until a new one, made in the background, answers.
 */
export class RedisLink {
  private connection?: Connection;
  private retry?: NodeJS.Timeout;
  private closed = false;
  private readonly down: Outage;
  private readonly refusing: Outage;

  constructor(
    private readonly url: string,
    log: Log,
  ) {
    this.down = new Outage(
      log,
      'Redis is unavailable: answers are not cached and records cannot be saved',
      'Redis is back',
    );
    this.refusing = new Outage(log, 'Redis refuses writes', 'Redis takes writes again');
  }

  get isUp(): boolean {
    return this.connection !== undefined;
  }

  /** Makes one attempt and never throws; after a failure it keeps trying by itself. */
  async connect(): Promise<void> {
    const client = createClient({
      url: this.url,
      disableOfflineQueue: true,
      socket: { reconnectStrategy: false, connectTimeout: CONNECT_DEADLINE_MS },
    }) as RedisClientType;
    client.on('error', (error) => this.drop(client, error));
    try {
      await withDeadline(
        client.connect().then(() => client.ping()),
        CONNECT_DEADLINE_MS,
      );
      if (this.closed) throw new Error('closed');
    } catch (error) {
      if (client.isOpen) client.destroy();
      this.retryLater(error);
      return;
    }
    const keyv = createKeyv(client, { namespace: 'pnw:cache', keyPrefixSeparator: ':', throwOnErrors: true });
    keyv.on('error', () => {});
    this.connection = { client, keyv };
    this.down.end();
  }

  async use<T>(deadlineMs: number, call: (connection: Connection) => Promise<T>): Promise<T> {
    const { connection } = this;
    if (!connection) throw new Error('Redis is unavailable');
    try {
      return await withDeadline(call(connection), deadlineMs);
    } catch (error) {
      if (error instanceof DeadlineError || /^(NOAUTH|LOADING)/.test(messageOf(error)))
        this.drop(connection.client, error);
      else if (/^(OOM|READONLY|MISCONF|NOPERM)/.test(messageOf(error))) this.refusing.begin(error);
      throw error;
    }
  }

  /** Tells the link that Redis has just stored something. */
  wrote(): void {
    this.refusing.end();
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.retry);
    if (this.connection) this.drop(this.connection.client, 'closed');
  }

  private drop(client: RedisClientType, cause: unknown): void {
    if (this.connection?.client !== client) return;
    this.connection = undefined;
    if (client.isOpen) client.destroy();
    this.retryLater(cause);
  }

  private retryLater(cause: unknown): void {
    if (this.closed) return;
    this.down.begin(cause);
    this.retry = setTimeout(() => void this.connect(), RETRY_MS).unref();
  }
}
