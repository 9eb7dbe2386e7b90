import type { InteractionWebhook } from 'discord.js';
import type { Catalog } from '../framework/command.js';
import type { Reply } from '../framework/reply.js';
import type { Press } from '../framework/requests.js';
import { preparePress } from '../framework/requests.js';

/** Discord lets a reply be deleted for as long as its interaction's token lasts. */
const REMEMBERED_MS = 14 * 60_000;
const MOST_REMEMBERED = 2000;

/** A member's private message on which a puzzle is played. */
export class Board {
  /** Those of its buttons that can be pressed. Unknown until this process has drawn it. */
  private targets?: string[];
  private lastTurn: Promise<void> = Promise.resolve();
  private webhook?: InteractionWebhook;
  usedAt = performance.now();

  /** Presses take turns, so that each sees what the one before it did, and the replies arrive in order. */
  join(): { ready: Promise<void>; leave(): void } {
    const ready = this.lastTurn;
    let leave = (): void => {};
    const left = new Promise<void>((resolve) => {
      leave = resolve;
    });
    this.lastTurn = ready.then(() => left);
    this.usedAt = performance.now();
    return { ready, leave };
  }

  /** What the button in the pressed one's place does now. Undefined for a key that the board no longer has. */
  async current(press: Press, catalog: Catalog, isOnBoard: boolean): Promise<Press | undefined> {
    if (!this.targets) return press;
    const inPlace = this.targets.filter((target) => target.startsWith(press.place));
    if (inPlace.length === 1) return preparePress(catalog, inPlace[0]);
    return press.isKey && isOnBoard ? undefined : press;
  }

  /** Notes the reply that has been sent. If that was a new message, the old one is deleted. */
  async noteDrawn({ buttons = [] }: Reply, webhook: InteractionWebhook, isNew: boolean): Promise<void> {
    const old = this.webhook;
    this.targets = buttons.flat().flatMap(({ target, disabled }) => (disabled ? [] : target));
    this.webhook = webhook;
    // The member may have dismissed it.
    if (isNew) await old?.deleteMessage('@original').catch(() => {});
  }
}

/**
 * The boards in use, by their message and by the card that opened them. This is only a help: a button holds all that
 * it needs, so a board that is forgotten, as by a restart, works on.
 */
export class Boards {
  private readonly byKey = new Map<string, Board>();

  of(userId: string, messageId: string): Board {
    const known = this.byKey.get(`${userId}:${messageId}`);
    const board = known && performance.now() - known.usedAt < REMEMBERED_MS ? known : new Board();
    this.remember(userId, messageId, board);
    return board;
  }

  /** Notes that a card has opened `board` as a new message. A quick press on that may have come first, and is newer. */
  link(userId: string, cardId: string, messageId: string, board: Board): void {
    const newest = this.byKey.get(`${userId}:${messageId}`) ?? board;
    for (const id of [cardId, messageId]) this.remember(userId, id, newest);
  }

  private remember(userId: string, messageId: string, board: Board): void {
    this.forget(userId, messageId);
    this.byKey.set(`${userId}:${messageId}`, board);
    const [oldest] = this.byKey.keys();
    if (this.byKey.size > MOST_REMEMBERED) this.byKey.delete(oldest);
  }

  forget(userId: string, messageId: string): void {
    this.byKey.delete(`${userId}:${messageId}`);
  }
}
