import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Context } from '../../framework/command.js';
import { flagOption, type Option, textOption } from '../../framework/options.js';
import { expandHome } from '../../ops/settings.js';
import { Store } from '../../store/store.js';
import { UserError } from '../../text/errors.js';

const LONGEST_PATH = 4096;

export const embeddedOption = flagOption('Use the data folder although REDIS_URL is set');

export function pathOption(description: string): Option<string> {
  const text = textOption(description, LONGEST_PATH);
  return { ...text, parse: (raw, name) => expandHome(text.parse(raw, name)) };
}

/** Runs `use` on the store that the settings name, or on the embedded one. `place` is the store's name for a reply. */
export async function withStore<T>(
  { services }: Context,
  { embedded, mustExist }: { embedded: boolean; mustExist: boolean },
  use: (store: Store, place: string) => Promise<T>,
): Promise<T> {
  const { settings, log } = services;
  if (settings.redisUrl && !embedded) return use(services.store, `Redis at ${new URL(settings.redisUrl).host}`);
  if (mustExist && !existsSync(join(settings.dataDir, 'records.mdb'))) {
    throw new UserError(`There are no records in ${settings.dataDir}. Set PNW_DATA_DIR or REDIS_URL as for the bot.`);
  }
  if (!settings.redisUrl) return use(services.store, settings.dataDir);
  const store = new Store({ ...settings, redisUrl: undefined }, log);
  return use(store, settings.dataDir).finally(() => store.close());
}
