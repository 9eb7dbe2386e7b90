import { GUESSES } from '../../exercises/hidden-word.js';
import type { Records } from '../../store/records.js';
import type { Transaction } from '../../store/transaction.js';
import { type Card, type DailyTally, membersOf, STALE_CARDS, talliesOf } from './records.js';
import { DAYS_KEPT } from './scoring.js';

// How a server did on one day, and the public cards that show it.

const FINDERS_KEPT = 10;
const CARDS_KEPT = 3;

const NO_TALLY: DailyTally = { spread: new Array(GUESSES + 1).fill(0), finders: [], cards: [] };

export function foundBy({ spread }: Pick<DailyTally, 'spread'>): number {
  return spread.slice(0, GUESSES).reduce((total, count) => total + count, 0);
}

export async function tallyOf(records: Records, guildId: string, day: number): Promise<DailyTally> {
  return (await records.get(talliesOf(guildId), String(day))) ?? NO_TALLY;
}

export async function changeTally(
  transaction: Transaction,
  guildId: string,
  day: number,
  change: (tally: DailyTally) => DailyTally,
): Promise<{ tally: DailyTally; changed: boolean }> {
  const tallies = talliesOf(guildId);
  const { before, after } = await transaction.update(tallies, String(day), (current) => change(current ?? NO_TALLY));
  if (!before) {
    for (const [old] of await transaction.list(tallies))
      if (Number(old) < day - DAYS_KEPT) await transaction.remove(tallies.name, old);
  }
  return { tally: after, changed: before !== after };
}

async function markStale(transaction: Transaction, guildId: string, day: number): Promise<void> {
  await transaction.update(STALE_CARDS, `${guildId}:${day}`, (current) => ({
    guildId,
    day,
    changes: (current?.changes ?? 0) + 1,
  }));
}

/** `guesses` is undefined for a member who did not solve it. Returns how many have. */
export async function countResult(
  transaction: Transaction,
  { guildId, id }: { guildId: string; id: string },
  day: number,
  guesses: number | undefined,
): Promise<number> {
  const slot = guesses === undefined ? GUESSES : guesses - 1;
  const { tally } = await changeTally(transaction, guildId, day, (current) => ({
    ...current,
    spread: current.spread.with(slot, current.spread[slot] + 1),
    finders: [...current.finders, ...(guesses === undefined ? [] : [{ id, guesses }])]
      .sort((a, b) => a.guesses - b.guesses)
      .slice(0, FINDERS_KEPT),
  }));
  if (guesses !== undefined && tally.cards.length > 0) await markStale(transaction, guildId, day);
  return foundBy(tally);
}

/** Keeps a public card current from now on: the scheduled post, which stands first, and the latest others. */
export async function watchCard(transaction: Transaction, guildId: string, day: number, card: Card): Promise<void> {
  const { tally, changed } = await changeTally(transaction, guildId, day, (current) => {
    const others = current.cards.filter(({ messageId }) => messageId !== card.messageId);
    if (others.length < current.cards.length && !card.isPost) return current;
    const cards = [card, ...others].sort((a, b) => Number(b.isPost ?? false) - Number(a.isPost ?? false));
    return { ...current, cards: cards.slice(0, CARDS_KEPT) };
  });
  if (changed && foundBy(tally) > 0) await markStale(transaction, guildId, day);
}

export interface Finder {
  id: string;
  name?: string;
  guesses: number;
}

export async function namedFinders(records: Records, guildId: string, { finders }: DailyTally): Promise<Finder[]> {
  return Promise.all(
    finders.map(async (finder) => ({ ...finder, name: (await records.get(membersOf(guildId), finder.id))?.name })),
  );
}

/** The counts name no one, so they stay. */
export async function removeFinder(transaction: Transaction, guildId: string, userId: string): Promise<void> {
  for (const [day, { finders }] of await transaction.list(talliesOf(guildId))) {
    if (!finders.some(({ id }) => id === userId)) continue;
    await changeTally(transaction, guildId, Number(day), (tally) => ({
      ...tally,
      finders: tally.finders.filter(({ id }) => id !== userId),
    }));
  }
}

/** The cards stay, and are brought up to date. */
export async function clearTallies(transaction: Transaction, guildId: string): Promise<void> {
  transaction.drop(talliesOf(guildId).name);
  for (const [day, { cards }] of await transaction.list(talliesOf(guildId))) {
    if (cards.length === 0) continue;
    transaction.set(talliesOf(guildId), day, { ...NO_TALLY, cards });
    await markStale(transaction, guildId, Number(day));
  }
}
