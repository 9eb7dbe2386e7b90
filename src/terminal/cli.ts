import { inspect } from 'node:util';
import type { Catalog } from '../framework/command.js';
import { findCommand } from '../framework/requests.js';
import { ADDRESS_SPACE_CURE, isOutOfAddressSpace } from '../ops/machine.js';
import { closeServices, type Services } from '../queries/services.js';
import { printable, Stopped, UserError } from '../text/errors.js';
import type { OutputFlags } from './arguments.js';
import { runOnce } from './one-shot.js';
import { PipeClosed, print } from './output.js';
import { lookOf, renderText } from './render.js';
import { typedNames } from './running.js';

const EXIT_ERROR = 2;
const EXIT_INTERRUPTED = 130;
const FIRST_EXAMPLES = ['/pnw test 10011', '/pnw list n:8 d:3', '/pnw pnf 11100110110'];
const WELCOME = `No DISCORD_TOKEN is set, so pnw runs here in the terminal. To put it on Discord:
  1. Make an application at https://discord.com/developers/applications and copy the token from its Bot page.
  2. Copy .env.example to .env and set DISCORD_TOKEN there.
  3. Run npm start again, and open the invite link that it logs.
`;
const INVITATION = 'Type a /pnw line, such as /pnw help, /pnw learn or /pnw puzzle. Ctrl-D leaves.\n';

async function converse(services: Services, catalog: Catalog, name: string, args: string[]): Promise<number> {
  const prompt = new (await import('./prompt.js')).Prompt(services, catalog);
  const look = lookOf(process.stdout, true);
  if (name === 'start') {
    for (const example of FIRST_EXAMPLES) {
      await print(`pnw> ${example}\n`);
      await prompt.show(example);
    }
    await print(renderText(`${WELCOME}\n`, look));
  }
  await print(
    name === 'start' || name === 'prompt'
      ? renderText(INVITATION, look)
      : await prompt.answer([name, ...args].join(' ')),
  );
  await prompt.loop();
  return 0;
}

/** Everything that runs in a terminal. Returns the exit code. */
export async function runTerminal(
  services: Services,
  catalog: Catalog,
  name: string,
  args: string[],
  flags: OutputFlags,
): Promise<number> {
  const command =
    name === 'start' || name === 'prompt'
      ? undefined
      : await findCommand(catalog, name, [...typedNames(catalog), 'prompt', 'bot', 'worker']);
  try {
    const wantsData = flags.json || flags.png !== undefined;
    if (!command || command.terminal === 'prompt' || (command.terminal === 'prompt-or-data' && !wantsData))
      return await converse(services, catalog, name, args);
    return await runOnce(services, catalog, name, command, args, flags);
  } finally {
    await closeServices(services);
  }
}

/** Says on standard error why a command failed. Returns the exit code. */
export function reportFailure(error: unknown): number {
  if (error instanceof PipeClosed) return 0;
  const text =
    error instanceof UserError
      ? renderText(error.message, lookOf(process.stderr, false))
      : isOutOfAddressSpace(error)
        ? ADDRESS_SPACE_CURE
        : `pnw failed, which is a bug: ${printable(inspect(error))}`;
  process.stderr.write(`${text}\n`);
  return error instanceof Stopped ? EXIT_INTERRUPTED : EXIT_ERROR;
}
