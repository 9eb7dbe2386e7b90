import { createInterface } from 'node:readline';
import { type Catalog, type Context, loadCommand } from '../framework/command.js';
import type { Button, Reply } from '../framework/reply.js';
import { preparePress } from '../framework/requests.js';
import type { Services } from '../queries/services.js';
import { UserError } from '../text/errors.js';
import { code, echo } from '../text/format.js';
import { splitLine } from './arguments.js';
import { print } from './output.js';
import { lookOf, renderReply, renderText } from './render.js';
import { prepareTyped, runInTerminal } from './running.js';

const simplify = (text: string): string =>
  text
    .toLowerCase()
    .replace(/…|\.{3}/g, '')
    .replace(/\s+/g, ' ')
    .trim();

/** Takes lines as chat does. A button is pressed by typing its label, with any answer after it: `go to 5`. */
export class Prompt {
  private buttons: Button[] = [];

  constructor(
    private readonly services: Services,
    private readonly catalog: Catalog,
  ) {}

  /** The text that answers a line. Throws a UserError for a line that has no answer. */
  async answer(line: string): Promise<string> {
    const reply = await this.replyTo(line);
    const offered = reply.buttons?.flat().filter(({ disabled }) => !disabled) ?? [];
    // A hint leaves the buttons of its puzzle in force.
    if (offered.length > 0) this.buttons = offered;
    const labels = offered.map(({ label }) => `[${label}]`).join(' ');
    return renderReply(reply, lookOf(process.stdout, true)) + (labels && `Type one of: ${labels}\n`);
  }

  async show(line: string): Promise<void> {
    try {
      await print(`${await this.answer(line)}\n`);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      process.stderr.write(`${renderText(error.message, lookOf(process.stderr, true))}\n\n`);
    }
  }

  /** Answers lines until input ends. */
  async loop(): Promise<void> {
    const lines = createInterface({
      input: process.stdin,
      output: process.stdin.isTTY ? process.stdout : undefined,
      prompt: 'pnw> ',
    });
    // A terminal in raw mode sends Ctrl-C here: it cancels a running request, or else leaves.
    lines.on('SIGINT', () => process.emit('SIGINT') || lines.close());
    let isOpen = true;
    lines.on('close', () => {
      isOpen = false;
    });
    lines.prompt();
    for await (const line of lines) {
      if (['quit', 'exit'].includes(simplify(line))) break;
      if (line.trim()) await this.show(line);
      if (isOpen) lines.prompt();
    }
    if (!isOpen && process.stdin.isTTY) await print('\n');
    lines.close();
  }

  private async replyTo(line: string): Promise<Reply> {
    const { services, catalog } = this;
    const pressed = await this.findPress(simplify(line));
    if (pressed) return runInTerminal(services, catalog, pressed);

    const tokens = splitLine(line);
    const [first = 'help', ...args] = /^\/?pnw$/.test(tokens[0]) ? tokens.slice(1) : tokens;
    const name = first.toLowerCase().replace(/^\//, '');
    const command = await loadCommand(catalog, name);
    if (!command)
      throw new UserError(
        `${echo(first)} is neither a command nor a button here. ${code('/pnw help')} lists the commands.`,
      );
    return runInTerminal(services, catalog, (await prepareTyped(name, command, args, false)).run);
  }

  private async findPress(line: string): Promise<((context: Context) => Promise<Reply>) | undefined> {
    for (const { label, target } of this.buttons) {
      const name = simplify(label);
      if (line !== name && !line.startsWith(`${name} `)) continue;
      const press = await preparePress(this.catalog, target);
      const typed = line.slice(name.length).trim();
      if (press.asks && !typed)
        throw new UserError(`${press.asks.label}. Type it after ${code(name)}, on the same line.`);
      if (press.asks || !typed) return (context) => press.run(context, typed);
    }
    return undefined;
  }
}
