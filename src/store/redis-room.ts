import type { Log } from '../ops/log.js';
import { CACHE_DEADLINE_MS } from './backend.js';
import { infoOf } from './redis-info.js';
import type { RedisLink } from './redis-link.js';

const ASK_EVERY_MS = 60_000;

/** How much of a Redis the cache may take. One that fills up refuses scores, or evicts them. */
export class RedisRoom {
  private bytes?: Promise<number>;
  private askedAt = -Infinity;
  private warningIsDue = false;

  constructor(
    private readonly link: RedisLink,
    private readonly cacheBytes: () => Promise<number>,
    private readonly log: Log,
  ) {}

  /** A quarter of all that Redis has, and at most half of what the rest leaves free. */
  forCache(): Promise<number> {
    if (!this.bytes || performance.now() - this.askedAt > ASK_EVERY_MS) {
      this.askedAt = performance.now();
      this.bytes = this.ask().catch((error) => {
        this.bytes = undefined;
        throw error;
      });
    }
    return this.bytes;
  }

  /** Makes the next entry ask again, since room may have been made. */
  forget(): void {
    this.bytes = undefined;
  }

  /** Now, or when Redis first answers. */
  async warnIfEvicting(): Promise<void> {
    this.warningIsDue = true;
    this.forget();
    await this.forCache().catch(() => {});
  }

  private async ask(): Promise<number> {
    const info = await this.link.use(CACHE_DEADLINE_MS, ({ client }) => infoOf(client, 'memory'));
    const { maxmemory, maxmemory_policy: policy, used_memory: used = 0 } = info;
    const most = Number(maxmemory);
    const room = most > 0 ? Math.min(most / 4, (most - Number(used) + (await this.cacheBytes())) / 2) : Infinity;
    if (this.warningIsDue && policy === undefined) {
      this.log.info({}, 'Redis does not tell its memory. See that it evicts nothing, and that PNW_CACHE_MB fits well');
    } else if (this.warningIsDue && policy?.startsWith('allkeys') && most !== 0) {
      this.log.warn(
        { policy, maxmemory: most },
        'Redis evicts any key when it is full, scores too. Set its maxmemory-policy to noeviction, or keep backups',
      );
    }
    this.warningIsDue = false;
    return Math.max(0, Math.floor(room));
  }
}
