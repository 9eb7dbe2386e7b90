import type { Command } from '../framework/command.js';
import type { Options } from '../framework/options.js';
import { InputError } from '../text/errors.js';
import { code, echo } from '../text/format.js';

// Options come as `n:8`, `--n 8`, `--n=8` or by position, and a word may hold spaces. No argument parser reads all that.

export interface OutputFlags {
  json: boolean;
  help: boolean;
  png?: string;
}

/** Takes out the flags that concern the output, not the command. */
export function splitOutputFlags(args: string[]): { flags: OutputFlags; rest: string[] } {
  const flags: OutputFlags = { json: false, help: false };
  const rest: string[] = [];
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (arg === '--json') flags.json = true;
    else if (arg === '--help' || arg === '-h') flags.help = true;
    else if (arg === '--png' || arg.startsWith('--png=')) {
      flags.png = arg === '--png' ? args[++i] : arg.slice('--png='.length);
      if (!flags.png || flags.png.startsWith('--'))
        throw new InputError(`${code('--png')} needs the name of a file to write.`);
    } else rest.push(arg);
  }
  return { flags, rest };
}

/** Splits a prompt line at spaces. Double quotes keep spaces, for the name of a file. */
export function splitLine(line: string): string[] {
  return (line.match(/(?:"[^"]*"|\S)+/g) ?? []).map((token) => token.replace(/"([^"]*)"/g, '$1'));
}

/** Gives loose values to the options not yet named. A word takes all that the options after it do not need. */
function assignByPosition(options: Options, loose: string[], given: Record<string, string>): void {
  const open = Object.keys(options).filter((name) => options[name].kind !== 'flag' && !Object.hasOwn(given, name));
  const values = [...loose];
  if (options[open[0]]?.kind === 'word' && values.length > 1) {
    const later = open.slice(1);
    const needed = later.filter((name) => options[name].required).length;
    const endsInNumber = later.length > needed && /^[1-9]\d*$/.test(values[values.length - 1]);
    values.unshift(values.splice(0, Math.max(1, values.length - needed - Number(endsInNumber))).join(' '));
  }
  for (const [i, value] of values.entries()) {
    // `list 8 colex` means the order, not d.
    const chosen = open.find((name) => options[name].choices?.includes(value.toLowerCase()));
    const name = chosen && !options[open[0]].required ? chosen : open[0];
    if (name === undefined) throw new InputError(`I did not expect ${echo(values.slice(i).join(' '))}.`);
    open.splice(open.indexOf(name), 1);
    given[name] = value;
  }
}

/** The text given for each option of a command. */
export function bindArguments({ options }: Command, args: string[]): Record<string, string> {
  const given: Record<string, string> = {};
  const loose: string[] = [];
  const isFlag = (name: string): boolean => Object.hasOwn(options, name) && options[name].kind === 'flag';
  /** After `word:` a word goes on until the next name, as it does in Discord. */
  let continued: string | undefined;

  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    const [, name = isFlag(arg) ? arg : undefined, inline] =
      /^--([^=]+)(?:=(.*))?$/s.exec(arg) ?? /^([a-z]+)[:=](.*)$/s.exec(arg) ?? [];
    if (name === undefined) {
      if (continued) given[continued] += ` ${arg}`;
      else loose.push(arg);
      continue;
    }
    if (!Object.hasOwn(options, name)) {
      const known = Object.keys(options).map(code).join(', ') || 'none';
      throw new InputError(`There is no option ${echo(name)} here. The options are: ${known}.`);
    }
    if (Object.hasOwn(given, name)) throw new InputError(`${code(name)} is given twice.`);
    const value = inline || (inline === undefined && isFlag(name) ? 'true' : args[++i]);
    if (value === undefined) throw new InputError(`${code(name)} needs a value after it.`);
    given[name] = value;
    continued = options[name].kind === 'word' && !arg.startsWith('--') ? name : undefined;
  }
  assignByPosition(options, loose, given);
  return given;
}
