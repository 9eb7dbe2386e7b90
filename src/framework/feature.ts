import type { QueryContext } from '../queries/context.js';
import type { Transaction } from '../store/transaction.js';
import type { Caller } from './access.js';
import type { Channels } from './chat.js';
import type { Context } from './command.js';

/** For what the bot does of its own accord. The request's signal aborts when the bot stops. */
export interface BackgroundContext extends QueryContext, Channels {}

/** A kind of record that names users. Each is noted with `noteOwned` when it is first written. */
export interface UserRecords {
  /** As the index of a user's records stores it. */
  kind: string;
  /** How the names of its collections begin. */
  prefix: string;
  /** Notes records that came with an import or from an earlier format. */
  index(transaction: Transaction, collectionName: string, ids: string[]): Promise<void>;
  /** Places to look in while the indexing is unfinished. */
  unindexed?(transaction: Transaction, caller: Pick<Caller, 'id' | 'guildId'>): Promise<string[]>;
  /** Deletes a user's records in one place, unless they were begun after `until`, and says whether there were any. */
  forget(transaction: Transaction, userId: string, id: string, until: number): Promise<boolean>;
  /** A sentence for the reply to `forget`, on the number of places that it emptied. */
  deletedText?(count: number): string;
}

/** All that `forget` and the background loop know of a feature. */
export interface Feature {
  userRecords?: UserRecords;
  /** Work that no one asks for, by a name for the log. Every bot process runs each at start, and then every 15 seconds. */
  upkeep?: Record<string, (context: BackgroundContext) => Promise<void>>;
  /** Runs after the reply to every interaction, whichever command it was for. A failure is only logged. */
  afterInteraction?(context: Context): Promise<void>;
}
