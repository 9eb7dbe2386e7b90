import { randomUUID } from 'node:crypto';
import type { RedisClientType } from '@keyv/redis';
import type { Batch } from './backend.js';
import { infoOf } from './redis-info.js';

// Redis orders a scan by a hash that it seeds at start. After a restart or a failover an old cursor is still accepted,
// but skips entries. So our cursors are `RUN:CURSOR`, and one from another run of the server starts the walk again.

const RUN_KEY = 'pnw:run';

/** No connection outlasts its server's run, so each asks once. */
const runIds = new WeakMap<RedisClientType, string | undefined>();

/**
 * Where Redis does not tell its run, each new connection takes it for a new one. They agree on its name through a key,
 * or two processes that share a walk would start it again in turn for ever.
 */
async function runOf(client: RedisClientType): Promise<string> {
  if (!runIds.has(client)) {
    const { run_id: told } = await infoOf(client, 'server');
    if (told) runIds.set(client, told);
    else {
      const own = randomUUID();
      // A Redis that refuses this write holds no walk that could be shared.
      runIds.set(
        client,
        await client.set(RUN_KEY, own).then(
          () => undefined,
          () => own,
        ),
      );
    }
  }
  return runIds.get(client) ?? (await client.get(RUN_KEY)) ?? '';
}

/** One step of a scan. Redis begins and ends one at cursor 0. */
export async function scanStep<T>(
  client: RedisClientType,
  cursor: string | undefined,
  scan: (from: string) => Promise<Required<Batch<T>>>,
): Promise<Batch<T>> {
  const [, madeIn, place] = /^([\w-]*):(\d+)$/.exec(cursor ?? '') ?? [];
  const run = place && (await runOf(client));
  const { items, cursor: next } = await scan(place && run === madeIn ? place : '0');
  return { items, cursor: next === '0' ? undefined : `${run ?? (await runOf(client))}:${next}` };
}
