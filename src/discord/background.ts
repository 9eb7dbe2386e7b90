import { setTimeout as sleep } from 'node:timers/promises';
import type { BackgroundContext, Command } from '../framework/command.js';
import { Outage } from '../ops/log.js';

const PAUSE_MS = 15_000;

/**
 * Repeats each command's background work in a loop of its own, so that one that fails or is slow holds up no other.
 * Resolves when the request has been aborted and the rounds under way have ended.
 */
export async function runBackground(
  commands: [name: string, command: Command][],
  context: BackgroundContext,
  pauseMs = PAUSE_MS,
): Promise<void> {
  const { signal } = context.request;
  const repeat = async (name: string, command: Command): Promise<void> => {
    const outage = new Outage(
      context.services.log,
      `The background work of ${name} failed; trying again`,
      `The background work of ${name} succeeds again`,
    );
    while (command.background && !signal.aborted) {
      try {
        await command.background(context);
        outage.end();
      } catch (error) {
        if (!signal.aborted) outage.begin(error);
      }
      await sleep(pauseMs, undefined, { signal }).catch(() => {});
    }
  };
  await Promise.all(commands.map(([name, command]) => repeat(name, command)));
}
