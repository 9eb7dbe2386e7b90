import { setTimeout as sleep } from 'node:timers/promises';
import type { BackgroundContext, Feature } from '../framework/feature.js';
import { Outage } from '../ops/log.js';

const PAUSE_MS = 15_000;

/**
 * Repeats each piece of the features' upkeep in a loop of its own, so that one that fails or is slow holds up no other.
 * Resolves when the request has been aborted and the rounds under way have ended.
 */
export async function runBackground(
  features: Feature[],
  context: BackgroundContext,
  pauseMs = PAUSE_MS,
): Promise<void> {
  const { signal } = context.request;
  const repeat = async (name: string, work: (context: BackgroundContext) => Promise<void>): Promise<void> => {
    const outage = new Outage(
      context.services.log,
      `The background work of ${name} failed; trying again`,
      `The background work of ${name} succeeds again`,
    );
    while (!signal.aborted) {
      try {
        await work(context);
        outage.end();
      } catch (error) {
        if (!signal.aborted) outage.begin(error);
      }
      await sleep(pauseMs, undefined, { signal }).catch(() => {});
    }
  };
  await Promise.all(
    features.flatMap(({ upkeep = {} }) => Object.entries(upkeep).map(([name, work]) => repeat(name, work))),
  );
}
