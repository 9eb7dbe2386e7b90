import { type Catalog, type Command, loadCommands } from '../framework/command.js';
import { asLines } from '../text/lines.js';

function columns(rows: [string, string][]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`);
}

function terminalOptions({ options }: Command): [string, Command['options'][string]][] {
  return Object.entries(options).filter(([name, { kind }]) => name !== 'hidden' && kind !== 'user');
}

function signature(name: string, command: Command): string {
  const names = terminalOptions(command).map(([option, { required, kind }]) =>
    required ? option : `[${kind === 'flag' ? '--' : ''}${option}]`,
  );
  return [name, ...names].join(' ');
}

export async function usage(catalog: Catalog): Promise<string> {
  const commands = (await loadCommands(catalog)).filter(([, command]) => command.terminal !== 'never');
  return asLines([
    'pnw: prefix normal words, the binary words in which no substring has more 1s than the prefix of the same length.',
    '',
    'Usage: pnw COMMAND [OPTIONS]    Options go as `8 3`, `n:8 d:3` or `--n 8 --d 3`; `-` reads standard input.',
    '',
    ...columns([
      ...commands.map(([name, command]): [string, string] => [signature(name, command), command.summary]),
      ['prompt', 'Type /pnw lines and press buttons, as in chat'],
      ['bot', 'Run the Discord bot'],
      ['worker', 'Run parts of long jobs for bots on the same Redis'],
    ]),
    '',
    ...columns([
      ['--json', 'Print the answer as JSON'],
      ['--png FILE', "Save the reply's picture"],
      ['--help', "Show this, or a command's options"],
      ['--version', 'Show the version'],
    ]),
    '',
    'Piped, a command prints its bare result. Exit codes: 0 yes, 1 no, 2 error.',
  ]);
}

export function commandUsage(name: string, command: Command): string {
  const options = terminalOptions(command).map(([option, { description, choices, min, max }]): [string, string] => {
    const allowed = choices?.join(', ') ?? (min === undefined ? undefined : `${min} to ${max}`);
    return [option, allowed ? `${description} (${allowed})` : description];
  });
  return asLines([
    `Usage: pnw ${signature(name, command)}`,
    `${command.summary}.`,
    '',
    ...columns(options),
    '',
    `Example: pnw ${name} ${command.example}`.trim(),
  ]);
}
