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
/** The signals that come from outside, and not from a damaged file. */
const STOPS = ['SIGKILL', 'SIGTERM', 'SIGINT', 'SIGHUP'];

/** Reads every value, and compares their number with the file's own count. A write then reads the list of free pages. */
const TRIAL = `
  const [lmdb, path, hasTables, isCopy] = process.argv.slice(1);
  const { open } = require(lmdb);
  require('fs').writeSync(1, 'begun');
  const root = open({ path, encoding: 'binary', readOnly: !isCopy });
  const tables = hasTables ? [...root.getKeys()].map((name) => root.openDB({ name, encoding: 'binary' })) : [root];
  for (const table of tables) {
    let missing = table.getStats().entryCount;
    for (const _ of table.getRange()) missing--;
    if (missing !== 0) process.exit(1);
  }
  if (isCopy) root.putSync('trial', Buffer.alloc(2 ** 20));
  process.exit(0);`;

/** `short` is a file of whole pages that ends before the last one that its headers count. */
function lengthOf(path: string): 'cut' | 'short' | 'whole' {
  const file = openSync(path, 'r');
  const headerAt = (position: number): Buffer | undefined => {
    const header = Buffer.alloc(HEADER_BYTES);
    return readSync(file, header, 0, HEADER_BYTES, position) === HEADER_BYTES ? header : undefined;
  };
  try {
    const first = headerAt(0);
    if (!first) return 'cut';
    // LMDB itself refuses a file that is not its own.
    if (first.readUInt32LE(MAGIC_AT) !== MAGIC) return 'whole';
    const pageSize = first.readUInt32LE(PAGE_SIZE_AT);
    const second = headerAt(pageSize);
    const { size } = statSync(path);
    if (!second || size % pageSize !== 0) return 'cut';
    const lastPage = Math.max(...[first, second].map((header) => Number(header.readBigUInt64LE(LAST_PAGE_AT))));
    return size < (lastPage + 1) * pageSize ? 'short' : 'whole';
  } finally {
    closeSync(file);
  }
}

/** In a process of its own, which may die of it. One that never began, or that the system killed, proves nothing. */
function failsTrial(path: string, hasTables: boolean, isCopy: boolean): boolean {
  const flags = [hasTables, isCopy].map((flag) => (flag ? 'yes' : ''));
  const args = ['--input-type=commonjs', '-e', TRIAL, createRequire(import.meta.url).resolve('lmdb'), path, ...flags];
  const { status, signal, stdout } = spawnSync(process.execPath, args, {
    cwd: tmpdir(),
    env: { ...process.env, NODE_OPTIONS: '' },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  return Boolean(stdout?.length) && status !== 0 && !STOPS.includes(signal ?? '');
}

const isEmpty = (path: string): boolean => !existsSync(path) || statSync(path).size === 0;

/**
 * A sound file can be short too, since LMDB does not write pages that a transaction took and freed again. So a copy of
 * a short file is tried. `hasTables` is for a file of named databases.
 */
export function isTruncated(path: string, hasTables: boolean): boolean {
  const length = isEmpty(path) ? 'whole' : lengthOf(path);
  if (length !== 'short') return length === 'cut';
  const folder = mkdtempSync(join(tmpdir(), 'pnw-trial-'));
  try {
    const copy = join(folder, 'copy.mdb');
    copyFileSync(path, copy);
    return failsTrial(copy, hasTables, true);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Finds pages that were lost from a file of the right length. It reads the whole file, which others may be using. */
export function hasLostRecords(path: string): boolean {
  return !isEmpty(path) && failsTrial(path, false, false);
}
