import type { RedisClientType } from '@keyv/redis';
import { messageOf } from '../text/errors.js';

/** The fields of one section of INFO. None where an ACL or a host forbids the command. */
export async function infoOf(client: RedisClientType, section: string): Promise<Record<string, string | undefined>> {
  const text = await client.info(section).catch((error) => {
    if (/^(NOPERM|ERR)/.test(messageOf(error))) return '';
    throw error;
  });
  return Object.fromEntries(Array.from(String(text).matchAll(/^(\w+):(.*)$/gm), ([, name, value]) => [name, value]));
}
