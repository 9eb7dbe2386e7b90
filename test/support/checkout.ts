import { execFile } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { scratchFolder } from './processes.js';

/** As in a new clone, but with the changes that are not yet committed. */
export async function copyOfCheckout() {
  const folder = scratchFolder();
  const { stdout } = await promisify(execFile)('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const path of stdout.split('\0').filter((each) => existsSync(each) && each !== 'node_modules'))
    cpSync(path, join(folder, path));
  return folder;
}
