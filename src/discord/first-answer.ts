import { DiscordAPIError, type REST, RESTEvents, RESTJSONErrorCodes } from 'discord.js';

/** Another process with the same token answered this interaction first. */
export class TakenByAnother extends Error {}

/** For each client, the interactions whose first answer was refused on a second or later try. */
const refusedRepeats = new WeakMap<REST, Set<string>>();

function refusedRepeatsOf(rest: REST): Set<string> {
  const known = refusedRepeats.get(rest);
  if (known) return known;
  const ids = new Set<string>();
  refusedRepeats.set(rest, ids);
  rest.on(RESTEvents.Response, ({ path, retries }, { status }) => {
    const [, root, id] = path.split('/');
    if (root === 'interactions' && retries > 0 && status === 400) ids.add(id);
  });
  return ids;
}

/**
 * Sends the first answer to an interaction. "Already acknowledged" has two causes: discord.js repeated a call that had
 * arrived after all, which is a success, or another process was first.
 */
export async function answerFirst(
  interaction: { id: string; deferred: boolean; client: { rest: REST } },
  send: () => Promise<unknown>,
): Promise<void> {
  const repeats = refusedRepeatsOf(interaction.client.rest);
  await send().catch((error) => {
    const wasRepeated = repeats.delete(interaction.id);
    if (!(error instanceof DiscordAPIError) || error.code !== RESTJSONErrorCodes.InteractionHasAlreadyBeenAcknowledged)
      throw error;
    if (!wasRepeated) throw new TakenByAnother();
    interaction.deferred = true;
  });
}
