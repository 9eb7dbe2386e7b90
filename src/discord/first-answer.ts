import { DiscordAPIError, type REST, RESTEvents, RESTJSONErrorCodes, Routes } from 'discord.js';

/** Another process with the same token answered this interaction first. */
export class TakenByAnother extends Error {}

interface Unanswered {
  id: string;
  applicationId: string;
  token: string;
  deferred: boolean;
  client: { rest: REST };
}

/** For each client, the interactions whose first answer was refused on a second or later try. */
const refusedRepeats = new WeakMap<REST, Set<string>>();

function refusedRepeatsOf(rest: REST): Set<string> {
  const known = refusedRepeats.get(rest);
  if (known) return known;
  const ids = new Set<string>();
  refusedRepeats.set(rest, ids);
  rest.on(RESTEvents.Response, ({ path, retries }, { status }) => {
    const [, root, id] = path.split('/');
    if (root === 'interactions' && retries > 0 && [400, 404].includes(status)) ids.add(id);
  });
  return ids;
}

/** "Unknown interaction" is said both of one that has expired and of one that has its answer. Only that has a message. */
async function wasAcknowledged({ applicationId, token, client }: Unanswered, error: unknown): Promise<boolean> {
  if (!(error instanceof DiscordAPIError)) return false;
  if (error.code !== RESTJSONErrorCodes.UnknownInteraction)
    return error.code === RESTJSONErrorCodes.InteractionHasAlreadyBeenAcknowledged;
  return client.rest.get(Routes.webhookMessage(applicationId, token), { auth: false }).then(
    () => true,
    () => false,
  );
}

/**
 * Sends the first answer to an interaction. "Already acknowledged" has two causes: discord.js repeated a call that had
 * arrived after all, which is a success, or another process was first.
 */
export async function answerFirst(interaction: Unanswered, send: () => Promise<unknown>): Promise<void> {
  const repeats = refusedRepeatsOf(interaction.client.rest);
  await send().catch(async (error) => {
    const wasRepeated = repeats.delete(interaction.id);
    if (!(await wasAcknowledged(interaction, error))) throw error;
    if (!wasRepeated) throw new TakenByAnother();
    interaction.deferred = true;
  });
}
