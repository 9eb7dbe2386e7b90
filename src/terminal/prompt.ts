import { createInterface } from 'node:readline';
import { type Catalog, type Context, loadCommand } from '../framework/command.js';
import type { Button, Reply } from '../framework/reply.js';
import { preparePress } from '../framework/requests.js';
import { looksLikeWord } from '../input/words.js';
import type { Services } from '../queries/services.js';
import { UserError } from '../text/errors.js';
import { code, echo, paragraphs } from '../text/format.js';
import { didYouMean } from '../text/spelling.js';
import { splitLine } from './arguments.js';
import { print } from './output.js';
import { lookOf, renderReply, renderText } from './render.js';
import { prepareTyped, runInTerminal, typedNames } from './running.js';

const NUMBERED = /^(\d+)[.)] /;

const simplify = (text: string): string =>
  text
    .toLowerCase()
    .replace(/^\s*\[([^\]]*[c-z][^\]]*)\]/, '$1')
    .replace(/…|\.{3}/g, '')
    .replace(/\s+/g, ' ')
    .trim();

type Job = (context: Context) => Promise<Reply>;

/**
 * Takes lines as chat does. A button is pressed by typing its label, with any answer after it: `go to 5`. The answer
 * alone will do, and a menu's choice is picked by its label, by a part of that, or by its number.
 */
export class Prompt {
  private buttons: Button[] = [];
  private choices: Button[] = [];

  constructor(
    private readonly services: Services,
    private readonly catalog: Catalog,
  ) {}

  /** The text that answers a line. Throws a UserError for a line that has no answer. */
  async answer(line: string): Promise<string> {
    return this.present(await runInTerminal(this.services, this.catalog, await this.jobFor(line)));
  }

  /** The text of a reply, whose buttons and menu are from now on the ones in force. */
  present(reply: Reply): string {
    const buttons = reply.buttons?.flat().filter(({ disabled }) => !disabled) ?? [];
    const choices = reply.menu?.choices ?? [];
    // A hint leaves the buttons of its puzzle in force.
    if (buttons.length + choices.length > 0) [this.buttons, this.choices] = [buttons, choices];
    const menu = choices.map(({ label, description }, i) => {
      const number = NUMBERED.test(label) ? '' : `${i + 1}. `;
      return `  ${number}${label}${description ? `: ${description}` : ''}`;
    });
    const offer = paragraphs(
      reply.menu && `${reply.menu.placeholder} (type its name or number):`,
      ...menu,
      buttons.length > 0 && `Type one of: ${buttons.map(({ label }) => `[${label}]`).join(' ')}`,
    );
    const look = lookOf(process.stdout, true);
    return renderReply(reply, look) + renderText(offer && `${offer}\n`, look);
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

  private async jobFor(line: string): Promise<Job> {
    const pressed = await this.findPress(line);
    if (pressed) return pressed;

    const tokens = splitLine(line);
    const [first = 'help', ...args] = /^\/?pnw$/i.test(tokens[0]) ? tokens.slice(1) : tokens;
    const name = first.toLowerCase().replace(/^\//, '');
    const command = await loadCommand(this.catalog, name);
    if (command) return (await prepareTyped(name, command, args, false)).run;

    const job = (await this.findQuestion(line.trim())) ?? (await this.findChoice(simplify(line)));
    if (job) return job;
    const labels = [...this.buttons, ...this.choices].map(({ label }) => simplify(label));
    const guess = didYouMean(name, [...labels, ...typedNames(this.catalog), 'quit']);
    throw new UserError(
      `${echo(first)} is neither a command nor a button here.${guess} ${code('/pnw help')} lists the commands.`,
    );
  }

  private async findPress(raw: string): Promise<Job | undefined> {
    const line = simplify(raw);
    for (const { label, target } of [...this.buttons, ...this.choices]) {
      const name = simplify(label);
      if (line !== name && !line.startsWith(`${name} `)) continue;
      const press = await preparePress(this.catalog, target);
      // Dots after the label are blanks of a grid, which `simplify` would drop.
      const typed = line === name ? '' : raw.trim().split(/\s+/).slice(name.split(' ').length).join(' ');
      if (press.asks && !typed)
        throw new UserError(`${press.asks.label}. Type it after ${code(name)}, on the same line.`);
      if (press.asks || !typed) return (context) => press.run(context, typed);
    }
    return undefined;
  }

  /** Gives a bare answer to the first button that asks for one. Other letters than a word's are a mistyped command. */
  private async findQuestion(line: string): Promise<Job | undefined> {
    if (/^[\p{L}/]/u.test(line) && !looksLikeWord(line)) return undefined;
    for (const { target } of this.buttons) {
      const press = await preparePress(this.catalog, target);
      if (press.asks) return (context) => press.run(context, line);
    }
    return undefined;
  }

  private async findChoice(line: string): Promise<Job | undefined> {
    const matches = this.choices.filter(({ label }, i) =>
      /^\d+$/.test(line)
        ? line === (NUMBERED.exec(label)?.[1] ?? String(i + 1))
        : line.length > 2 && ` ${simplify(label)}`.replaceAll('/', '').includes(` ${line}`),
    );
    if (matches.length > 1) throw new UserError(`That may be ${matches.map(({ label }) => echo(label)).join(' or ')}.`);
    if (matches.length === 0) return undefined;
    const press = await preparePress(this.catalog, matches[0].target);
    return (context) => press.run(context, '');
  }
}
