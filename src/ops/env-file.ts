import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { encodingOf } from '../text/encoding.js';
import { messageOf, printable } from '../text/errors.js';

/** A noncharacter, which stands in for a backslash while dotenv reads the text. */
const BACKSLASH = '\ufdd0';

function warn(text: string): void {
  process.stderr.write(`pnw: ${printable(text)}\n`);
}

async function parseEnvFile(bytes: Buffer): Promise<Record<string, string>> {
  const { parse } = await import('dotenv');
  const unicode = new TextDecoder(encodingOf(bytes)).decode(bytes);
  const isLegacy = encodingOf(bytes) === 'utf-8' && !isUtf8(bytes);
  // Unless it streams, some versions of Node read Windows-1252 as Latin-1.
  const text = isLegacy ? new TextDecoder('windows-1252').decode(bytes, { stream: true }) : unicode;
  // dotenv would turn the \n of "D:\new" into a line break, which no setting can hold.
  const entries = Object.entries(parse(text.replace(/^\xef\xbb\xbf/, '').replace(/\\(?=[nr])/g, BACKSLASH)));
  const values = Object.fromEntries(entries.map(([name, value]) => [name, value.replaceAll(BACKSLASH, '\\')]));

  // Earlier releases misread such a folder's name. Scores that they stored there must still be found.
  const misread = parse(unicode).PNW_DATA_DIR;
  if (misread && misread !== values.PNW_DATA_DIR && existsSync(join(misread, 'records.mdb'))) {
    warn(`The records lie in ${JSON.stringify(misread)}, so I use that. Rename it to PNW_DATA_DIR as .env spells it.`);
    return { ...values, PNW_DATA_DIR: misread };
  }
  const guessed = Object.keys(values).filter((name) => isLegacy && /[^\0-\x7f]/.test(values[name]));
  if (guessed[0]) warn(`.env is not UTF-8, so I read ${guessed.join(', ')} as Windows-1252. Save it as UTF-8.`);
  return values;
}

/** The settings in `.env` in the current folder. */
export async function readEnvFile(): Promise<Record<string, string>> {
  try {
    // A Python project may keep a folder of this name.
    if (!existsSync('.env') || statSync('.env').isDirectory()) return {};
    return await parseEnvFile(readFileSync('.env'));
  } catch (error) {
    warn(`Cannot read .env, so it is ignored (${messageOf(error)})`);
    return {};
  }
}
