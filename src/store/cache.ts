import { promisify } from 'node:util';
import { constants, deflateRaw, deflateRawSync, inflateRaw, inflateRawSync } from 'node:zlib';
import type { Log } from '../ops/log.js';
import { digest } from '../text/digest.js';
import type { CacheBackend } from './backend.js';

/** Part of every key. Raise it when an entry's meaning changes, and that includes how work is cut into parts. */
const FORMAT = 'v2';
const BULKY_LIFETIME_MS = 7 * 24 * 3600 * 1000;
/** About what a store spends on an entry and its place in the ledger, beside the value. */
const ENTRY_OVERHEAD = 400;
const SEAL_LENGTH = 16;

/** Up to these lengths, handing zlib's work to another thread costs the event loop more than doing it. */
const MOST_INLINE = { text: 40_000, packed: 8000 };
/** On 0s and 1s the default level takes four times as long, to save a third. */
const PACKING = { level: constants.Z_BEST_SPEED };

async function pack(text: string): Promise<string> {
  const deflate = text.length <= MOST_INLINE.text ? deflateRawSync : promisify(deflateRaw);
  return (await deflate(text, PACKING)).toString('base64');
}

async function unpack(body: string): Promise<string> {
  const inflate = body.length <= MOST_INLINE.packed ? inflateRawSync : promisify(inflateRaw);
  return String(await inflate(Buffer.from(body, 'base64')));
}

function sealOf(key: string, body: string): string {
  return digest(`${key}\n${body}`, SEAL_LENGTH);
}

/**
 * A help, never a need: no call throws or hangs. Each entry is sealed with a hash of its key and value, so one that is
 * damaged, or was put there by something else, is a miss.
 */
export class Cache {
  readonly lookups = { hit: 0, miss: 0 };
  private warnedOfRubbish = false;

  constructor(
    private readonly backend: () => Promise<CacheBackend>,
    private readonly limitBytes: number,
    private readonly log: Log,
  ) {}

  /** Keeps a small value for good. */
  async setPermanent(name: string, value: string): Promise<void> {
    await this.attempt(name, (backend, key) => backend.write(key, sealOf(key, value) + value));
  }

  async getPermanent(name: string): Promise<string | undefined> {
    const body = await this.attempt(name, async (backend, key) => this.unseal(key, await backend.read(key)));
    this.lookups[body === undefined ? 'miss' : 'hit']++;
    return body;
  }

  /** Keeps any JSON value, packed, for a week or until newer ones need the room. */
  async setExpiring(name: string, value: unknown): Promise<void> {
    const body = await pack(JSON.stringify(value));
    const bytes = body.length + ENTRY_OVERHEAD;
    if (bytes > this.limitBytes) return;
    await this.attempt(name, async (backend, key) => {
      const now = Date.now();
      try {
        const evicted = await backend.admit({ key, bytes, expiresAt: now + BULKY_LIFETIME_MS }, this.limitBytes, now);
        await Promise.all(evicted.map((old) => backend.remove(old)));
        await backend.write(key, sealOf(key, body) + body, BULKY_LIFETIME_MS);
      } catch {
        // An entry that was not written must not take up room in the ledger.
        await backend.remove(key);
      }
    });
  }

  async getExpiring<T>(name: string): Promise<T | undefined> {
    const body = await this.getPermanent(name);
    return body === undefined ? undefined : JSON.parse(await unpack(body));
  }

  async remove(name: string): Promise<void> {
    await this.attempt(name, (backend, key) => backend.remove(key));
  }

  private unseal(key: string, entry: unknown): string | undefined {
    if (entry === undefined) return undefined;
    if (typeof entry === 'string') {
      const body = entry.slice(SEAL_LENGTH);
      if (entry.startsWith(sealOf(key, body))) return body;
    }
    if (!this.warnedOfRubbish) this.log.warn({ key }, 'The cache holds damaged entries; they are computed afresh');
    this.warnedOfRubbish = true;
    return undefined;
  }

  private async attempt<T>(
    name: string,
    call: (backend: CacheBackend, key: string) => Promise<T>,
  ): Promise<T | undefined> {
    try {
      return await call(await this.backend(), `${FORMAT}:${name}`);
    } catch {
      // The backend has logged the outage.
      return undefined;
    }
  }
}
