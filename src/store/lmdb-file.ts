import { spawnSync } from 'node:child_process';
import { closeSync, copyFileSync, existsSync, mkdtempSync, openSync, readSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

// LMDB maps its file into memory, so reading a page that was cut off raises SIGBUS, which no code can catch.

/** Each of the first two pages holds a header. These are byte offsets within one, on a 64-bit machine. */
const MAGIC_AT = 24;
const PAGE_SIZE_AT = 48;
const LAST_PAGE_AT = 144;
const HEADER_BYTES = LAST_PAGE_AT + 8;
const MAGIC = 0xbeefc0de;

/** Reads every value, and then writes, which reads the list of free pages. */
const TRIAL = `
  const [lmdb, path, hasTables] = process.argv.slice(1);
  const root = require(lmdb).open({ path, encoding: 'binary' });
  const tables = hasTables ? [...root.getKeys()].map((name) => root.openDB({ name, encoding: 'binary' })) : [root];
  for (const table of tables) for (const _ of table.getRange());
  root.putSync('trial', Buffer.alloc(2 ** 20));
  process.exit(0);`;

/** Whether the file ends before the last page that its headers count. */
function looksShort(path: string): boolean {
  const file = openSync(path, 'r');
  const headerAt = (position: number): Buffer | undefined => {
    const header = Buffer.alloc(HEADER_BYTES);
    return readSync(file, header, 0, HEADER_BYTES, position) === HEADER_BYTES ? header : undefined;
  };
  try {
    const first = headerAt(0);
    if (!first) return true;
    // LMDB itself refuses a file that is not its own.
    if (first.readUInt32LE(MAGIC_AT) !== MAGIC) return false;
    const pageSize = first.readUInt32LE(PAGE_SIZE_AT);
    const second = headerAt(pageSize);
    if (!second) return true;
    const lastPage = Math.max(...[first, second].map((header) => Number(header.readBigUInt64LE(LAST_PAGE_AT))));
    return statSync(path).size < (lastPage + 1) * pageSize;
  } finally {
    closeSync(file);
  }
}

/**
 * A sound file can look short too, since LMDB does not write pages that a transaction took and freed again. So a copy
 * of a short file is tried in a process that may die of it. `hasTables` is for a file of named databases.
 */
export function isTruncated(path: string, hasTables: boolean): boolean {
  if (!existsSync(path) || statSync(path).size === 0 || !looksShort(path)) return false;
  const folder = mkdtempSync(join(tmpdir(), 'pnw-trial-'));
  try {
    const copy = join(folder, 'copy.mdb');
    copyFileSync(path, copy);
    const args = ['-e', TRIAL, createRequire(import.meta.url).resolve('lmdb'), copy, hasTables ? 'yes' : ''];
    const { error, status } = spawnSync(process.execPath, args, { cwd: folder, stdio: 'ignore' });
    if (error) throw error;
    return status !== 0;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
