import { createReadStream } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import type { Command } from '../framework/command.js';
import type { RawOptions } from '../framework/requests.js';
import { decodeText, readLimited } from '../input/decoding.js';
import { fileProblem, UserError } from '../text/errors.js';
import { echo } from '../text/format.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of that path is not a folder',
  EACCES: 'permission is denied',
};

export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? fileProblem(error);
}

async function readInput(path: string, fromStdin: boolean, signal: AbortSignal): Promise<Uint8Array> {
  try {
    return await readLimited(addAbortSignal(signal, fromStdin ? process.stdin : createReadStream(path)));
  } catch (error) {
    signal.throwIfAborted();
    throw error instanceof UserError ? error : new UserError(`Cannot read ${echo(path)}: ${causeOf(error)}.`);
  }
}

/** Turns paths into files, and `-` into standard input where that is free to be read. */
export async function resolveInputs(
  { options }: Command,
  given: Record<string, string>,
  stdinIsFree: boolean,
): Promise<RawOptions> {
  const raw: RawOptions = { ...given };
  for (const [name, value] of Object.entries(given)) {
    const fromStdin = stdinIsFree && value === '-';
    if (options[name].kind === 'file') raw[name] = { read: (signal) => readInput(value, fromStdin, signal) };
    else if (options[name].kind === 'word' && fromStdin)
      raw[name] = decodeText(await readLimited(process.stdin)).trimEnd();
  }
  return raw;
}
