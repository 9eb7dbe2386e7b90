import { existsSync, openSync, readFileSync, readSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { posix } from 'node:path';
import { messageOf } from '../text/errors.js';

// What this process is really given, which in a container is less than the machine has.

/** Empty where there is no such file, as anywhere but on Linux. */
function systemFile(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}

/** The cores that the tightest CPU quota is worth, of the process's control group and those above it. */
export function cpuQuota(read: (path: string) => string = systemFile): number {
  let least = Infinity;
  for (const [, controllers, own] of read('/proc/self/cgroup').matchAll(/^\d+:(|\S*\bcpu\b[^:]*):(\/.*)$/gm)) {
    for (let group = own; ; group = posix.dirname(group)) {
      const file = (name: string): string => read(posix.join('/sys/fs/cgroup', controllers && 'cpu', group, name));
      const [quota, period] = (
        controllers ? [file('cpu.cfs_quota_us'), file('cpu.cfs_period_us')] : file('cpu.max').split(' ')
      ).map(Number);
      if (quota > 0 && period > 0) least = Math.min(least, quota / period);
      if (group === '/') break;
    }
  }
  return least;
}

export function coresGiven(): number {
  return Math.min(availableParallelism(), Math.ceil(cpuQuota()));
}

export function memoryGiven(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/** Kept open, since every request and task asks. */
let statusFile: number | undefined;
const statusBytes = Buffer.alloc(4096);

function processStatus(): string {
  try {
    statusFile ??= openSync('/proc/self/status', 'r');
    return statusBytes.toString('latin1', 0, readSync(statusFile, statusBytes, { position: 0 }));
  } catch {
    return '';
  }
}

/** The bytes that count against a limit. Linux takes back the pages of mapped files when it needs them. */
export function memoryInUse(): number {
  const kibibytes = process.platform === 'linux' && /^RssAnon:\s*(\d+) kB/m.exec(processStatus())?.[1];
  return kibibytes ? 1024 * Number(kibibytes) : process.memoryUsage.rss();
}

export function isInContainer(): boolean {
  return Boolean(process.env.PNW_IMAGE_VOLUME) || ['/.dockerenv', '/run/.containerenv'].some(existsSync);
}

export const ADDRESS_SPACE_CURE =
  'This process has a limit on its address space (ulimit -v, or LimitAS), and Node reserves 10 GiB of addresses for ' +
  'each piece of WebAssembly. Lift that limit. From 8 GiB on, it is enough to set NODE_OPTIONS=--disable-wasm-trap-handler in the environment.';

export function hasAddressSpaceLimit(): boolean {
  return /^Max address space\s+\d/m.test(systemFile('/proc/self/limits'));
}

export function lacksAddressSpaceFlag(): boolean {
  return (
    hasAddressSpaceLimit() && ![process.env.NODE_OPTIONS, ...process.execArgv].join().includes('wasm-trap-handler')
  );
}

export function isOutOfAddressSpace(error: unknown): boolean {
  return /WebAssembly.*(out of memory|could not allocate)/i.test(messageOf(error)) && hasAddressSpaceLimit();
}
