import { GUESSES } from '../../exercises/hidden-word.js';
import type { Records } from '../../store/records.js';
import { type Card, membersOf, STALE_CARDS, type Tally, talliesOf } from './records.js';
import { DAYS_KEPT } from './scoring.js';

// How a server did on one day, and the public cards that show it.

const FINDERS_KEPT = 10;
const CARDS_KEPT = 3;
/** The least time between two edits of a card. */
const EDIT_EVERY_MS = 60_000;

const NO_TALLY: Tally = { spread: new Array(GUESSES + 1).fill(0), finders: [], cards: [] };

export function foundBy({ spread }: Pick<Tally, 'spread'>): number {
  return spread.slice(0, GUESSES).reduce((total, count) => total + count, 0);
}

export async function tallyOf(records: Records, guildId: string, day: number): Promise<Tally> {
  return (await records.get(talliesOf(guildId), String(day))) ?? NO_TALLY;
}

async function changeTally(
  records: Records,
  guildId: string,
  day: number,
  change: (tally: Tally) => Tally,
): Promise<{ tally: Tally; changed: boolean }> {
  const tallies = talliesOf(guildId);
  const { before, after } = await records.update(tallies, String(day), (current) => change(current ?? NO_TALLY));
  if (!before) {
    for (const [old] of await records.list(tallies))
      if (Number(old) < day - DAYS_KEPT) await records.remove(tallies.name, old);
  }
  return { tally: after, changed: before !== after };
}

async function markStale(records: Records, guildId: string, day: number): Promise<void> {
  await records.update(STALE_CARDS, `${guildId}:${day}`, (current) => ({
    guildId,
    day,
    changes: (current?.changes ?? 0) + 1,
  }));
}

/** `guesses` is undefined for a member who did not find the word. */
export async function countResult(
  records: Records,
  { guildId, id }: { guildId: string; id: string },
  day: number,
  guesses: number | undefined,
): Promise<void> {
  const slot = guesses === undefined ? GUESSES : guesses - 1;
  const { tally } = await changeTally(records, guildId, day, (current) => ({
    ...current,
    spread: current.spread.with(slot, current.spread[slot] + 1),
    finders: [...current.finders, ...(guesses === undefined ? [] : [{ id, guesses }])]
      .sort((a, b) => a.guesses - b.guesses)
      .slice(0, FINDERS_KEPT),
  }));
  if (guesses !== undefined && tally.cards.length > 0) await markStale(records, guildId, day);
}

/** Keeps a public card current from now on: the scheduled post, which stands first, and the latest others. */
export async function watchCard(records: Records, guildId: string, day: number, card: Card): Promise<void> {
  const { tally, changed } = await changeTally(records, guildId, day, (current) => {
    const others = current.cards.filter(({ messageId }) => messageId !== card.messageId);
    if (others.length < current.cards.length && !card.isPost) return current;
    const cards = [card, ...others].sort((a, b) => Number(b.isPost ?? false) - Number(a.isPost ?? false));
    return { ...current, cards: cards.slice(0, CARDS_KEPT) };
  });
  if (changed && foundBy(tally) > 0) await markStale(records, guildId, day);
}

/**
 * Edits the cards whose count has changed, each at most once a minute. `edit` says whether the card still exists.
 * The cost follows the number of changed cards alone.
 */
export async function refreshCards(
  records: Records,
  signal: AbortSignal,
  edit: (guildId: string, day: number, card: Card) => Promise<boolean>,
): Promise<void> {
  const failures: unknown[] = [];
  const refresh = async (id: string, guildId: string, day: number, changes: number): Promise<void> => {
    const now = Date.now();
    // Taking the turn first keeps a second process from making the same edit.
    const { tally, changed } = await changeTally(records, guildId, day, (current) =>
      Math.abs(now - (current.editedAt ?? 0)) < EDIT_EVERY_MS ? current : { ...current, editedAt: now },
    );
    if (!changed) return;
    for (const card of tally.cards) {
      if (await edit(guildId, day, card)) continue;
      await changeTally(records, guildId, day, (current) => ({
        ...current,
        cards: current.cards.filter(({ messageId }) => messageId !== card.messageId),
      }));
    }
    await records.update(STALE_CARDS, id, (current) => (current?.changes === changes ? undefined : current));
  };
  for await (const batch of records.walk(STALE_CARDS)) {
    for (const [id, { guildId, day, changes }] of batch) {
      if (signal.aborted) return;
      await refresh(id, guildId, day, changes).catch((error) => failures.push(error));
    }
  }
  if (failures.length > 0) throw failures[0];
}

export interface Finder {
  id: string;
  name?: string;
  guesses: number;
}

export async function namedFinders(records: Records, guildId: string, { finders }: Tally): Promise<Finder[]> {
  return Promise.all(
    finders.map(async (finder) => ({ ...finder, name: (await records.get(membersOf(guildId), finder.id))?.name })),
  );
}

/** The counts name no one, so they stay. */
export async function removeFinder(records: Records, guildId: string, userId: string): Promise<void> {
  for (const [day, { finders }] of await records.list(talliesOf(guildId))) {
    if (!finders.some(({ id }) => id === userId)) continue;
    await changeTally(records, guildId, Number(day), (tally) => ({
      ...tally,
      finders: tally.finders.filter(({ id }) => id !== userId),
    }));
  }
}

export async function clearTallies(records: Records, guildId: string): Promise<void> {
  for (const [day] of await records.list(talliesOf(guildId)))
    await changeTally(records, guildId, Number(day), ({ cards }) => ({ ...NO_TALLY, cards }));
}
