import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { MAIN, scratchFolder } from '../test/support/processes.js';

export interface Run {
  seconds: number;
  out: string;
  peakMiB?: number;
}

export interface RunOptions {
  input?: string;
  /** Send the output to /dev/null. */
  discard?: boolean;
  env?: Record<string, string>;
}

/** Times a whole process, from its start to its end. */
export async function timed(
  command: string,
  args: string[],
  options: RunOptions = {},
  cwd = scratchFolder(),
): Promise<Run> {
  const startedAt = performance.now();
  const child = spawn(command, args, {
    cwd,
    env: { PATH: process.env.PATH, PNW_DATA_DIR: cwd, ...options.env },
    stdio: ['pipe', options.discard ? 'ignore' : 'pipe', 'inherit'],
  });
  child.stdin?.on('error', () => {}).end(options.input);
  const [out, [code]] = await Promise.all([child.stdout ? text(child.stdout) : '', once(child, 'close')]);
  if (code !== 0 && code !== 1) throw new Error(`${command} ${args.join(' ')} ended with ${code}`);
  return { seconds: (performance.now() - startedAt) / 1000, out };
}

/** `pnw` with an empty cache. */
export async function timedPnw(line: string, options: RunOptions = {}): Promise<Run> {
  const folder = scratchFolder();
  const run = await timed(
    process.execPath,
    ['--require', resolve('bench/peak-memory.cjs'), MAIN, ...line.split(' ')],
    options,
    folder,
  );
  return { ...run, peakMiB: Number(readFileSync(join(folder, 'peak-kib'), 'utf8')) / 1024 };
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
}

export function printHardware(): void {
  const memory = Math.round(totalmem() / 2 ** 30);
  console.log(`${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${memory} GiB, Node ${process.version}`);
}

export function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHeading(...cells: string[]): void {
  console.log(`\n| ${cells.join(' | ')} |\n|${'-|'.repeat(cells.length)}`);
}
