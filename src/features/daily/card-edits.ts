import { ChannelRefusal, NotSent } from '../../framework/chat.js';
import { type BackgroundContext, LOOK_AGAIN_MS, MOST_REFUSALS_A_ROUND, type Rest } from '../../framework/feature.js';
import { eachAtOnce } from '../../scheduler/at-once.js';
import { dailyCard } from './card.js';
import { composePost } from './post.js';
import type { Card } from './records.js';
import { SCHEDULES, STALE_CARDS } from './records.js';
import { changeTally } from './tallies.js';

/** The least time between two edits of a card. */
const EDIT_EVERY_MS = 60_000;
const CARDS_AT_ONCE = 10;

/** Says whether the card still exists. One that may not be edited just now is tried again at its next change. */
async function editCard(
  context: BackgroundContext,
  guildId: string,
  day: number,
  { channelId, messageId, isPost }: Card,
): Promise<boolean> {
  const post = await composePost(
    context,
    guildId,
    day,
    isPost ? await context.services.records.get(SCHEDULES, guildId) : undefined,
  );
  try {
    await context.edit(channelId, messageId, await dailyCard(post, context));
    return true;
  } catch (error) {
    if (error instanceof ChannelRefusal) return !error.isGone;
    throw error;
  }
}

/** Edits the cards whose count has changed, each at most once a minute. The cost follows the number of those alone. */
export async function refreshCards(context: BackgroundContext): Promise<Rest> {
  const { records } = context.services;
  const failures: unknown[] = [];
  const shouldStop = (): boolean =>
    context.request.signal.aborted ||
    failures.filter((each) => each instanceof NotSent).length >= MOST_REFUSALS_A_ROUND;
  let until = Date.now() + LOOK_AGAIN_MS;
  const refresh = async (id: string, guildId: string, day: number, changes: number): Promise<void> => {
    const now = Date.now();
    // Taking the turn first keeps a second process from making the same edit.
    const { tally, changed } = await records.transaction((transaction) =>
      changeTally(transaction, guildId, day, (current) =>
        Math.abs(now - (current.editedAt ?? 0)) < EDIT_EVERY_MS ? current : { ...current, editedAt: now },
      ),
    );
    until = Math.min(until, (tally.editedAt ?? now) + EDIT_EVERY_MS);
    if (!changed) return;
    const gone: string[] = [];
    for (const card of tally.cards) if (!(await editCard(context, guildId, day, card))) gone.push(card.messageId);
    await records.transaction(async (transaction) => {
      if (gone.length > 0)
        await changeTally(transaction, guildId, day, (current) => ({
          ...current,
          cards: current.cards.filter(({ messageId }) => !gone.includes(messageId)),
        }));
      await transaction.update(STALE_CARDS, id, (current) => (current?.changes === changes ? undefined : current));
    });
  };
  for await (const batch of records.walk(STALE_CARDS)) {
    await eachAtOnce(batch, CARDS_AT_ONCE, shouldStop, ([id, { guildId, day, changes }]) =>
      refresh(id, guildId, day, changes).catch((error) => failures.push(error)),
    );
    if (shouldStop()) break;
  }
  if (failures.length > 0) throw failures[0];
  return { until, wokenBy: [STALE_CARDS.name] };
}
