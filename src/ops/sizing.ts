import type { Log } from './log.js';
import { ADDRESS_SPACE_CURE, lacksAddressSpaceFlag } from './machine.js';
import type { Settings } from './settings.js';

export const MIB = 2 ** 20;
/** The least that the bot has been measured in. */
const LEAST_MIB = 256;

// What each part takes when it is busy, in MiB, by `npm run bench:memory`.
const EVENT_LOOP = 96;
const QUICK_THREAD = 32;
/** Beside its table. */
const LONG_THREAD = 48;
const TABLE = { least: 16, most: 64 };
/** The largest upload or download, in all the forms that it passes through. */
const LARGE_FILE = 128;

export interface MemoryMarks {
  /** Past this much in use, garbage is collected at once and tables are given up. */
  tightBytes: number;
  /** Past this, work is stopped and refused, before the system ends the process. */
  fullBytes: number;
}

export interface Sizing extends MemoryMarks {
  /** A thread idles while its result waits for a busy event loop, so under load one more starts. */
  quickThreads: { warm: number; most: number };
  longThreads: number;
  /** Long threads that may run for a while beside those, for members who are behind. */
  spareThreads: number;
  /** For the counting table of each long thread. */
  tableBytes: number;
  /** Requests that are being answered at one time, long jobs aside. */
  openRequests: number;
  /** Requests that hold a large file at one time. */
  largeFiles: number;
}

const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, Math.floor(value)));

/** Shares out the memory. With 256 MiB there is one thread of each kind; from about 1 GiB on, two cores lack nothing. */
export function sizingOf({ memoryBytes, threads }: Pick<Settings, 'memoryBytes' | 'threads'>): Sizing {
  const memory = memoryBytes / MIB;
  const quick = clamp(memory / 192, 1, 3);
  // Work grows between two checks, and the kernel takes a share. A small machine is near its mark far more often.
  const full = memory - (memory < 1.5 * LEAST_MIB ? 52 : Math.max(32, memory / 16));
  const forLong = 0.8 * full - EVENT_LOOP - quick * QUICK_THREAD;
  const longThreads = clamp(forLong / (LONG_THREAD + 2 * TABLE.least), 1, threads);
  const spareThreads = clamp(forLong / (LONG_THREAD + 2 * TABLE.least) - longThreads, 0, longThreads);
  // However much there is, the process takes no more than its threads can use.
  const tight = Math.min(0.75 * full, 144 + 128 * Math.max(2, longThreads));
  return {
    quickThreads: { warm: Math.min(2, quick), most: quick },
    longThreads,
    spareThreads,
    tableBytes: clamp(forLong / (longThreads + spareThreads) - LONG_THREAD, TABLE.least, TABLE.most) * MIB,
    openRequests: clamp(1.25 * tight, 100, 1000),
    largeFiles: clamp((full - EVENT_LOOP) / LARGE_FILE, 1, 2 * longThreads),
    tightBytes: tight * MIB,
    fullBytes: full * MIB,
  };
}

export function logSizing(settings: Settings, log: Log): void {
  const { quickThreads, longThreads, spareThreads, tableBytes, openRequests, largeFiles } = sizingOf(settings);
  log.info(
    {
      memoryMiB: Math.round(settings.memoryBytes / MIB),
      threadsWanted: settings.threads,
      longThreads,
      spareThreads,
      quickThreads: quickThreads.most,
      tableMiB: tableBytes / MIB,
      openRequests,
      longJobs: settings.jobsInAll,
      largeFiles,
    },
    'Sized for the memory and cores that this process has',
  );
}

/** Before any thread starts, since these limits can end the process with no word of ours. */
export function warnOfLimits({ memoryBytes }: Settings, log: Log): void {
  if (memoryBytes < LEAST_MIB * MIB)
    log.warn({}, `With less than ${LEAST_MIB} MiB, much will be refused and the process may be killed`);
  if (lacksAddressSpaceFlag()) log.warn({}, ADDRESS_SPACE_CURE);
}
