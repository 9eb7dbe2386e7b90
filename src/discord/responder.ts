import {
  type ButtonInteraction,
  type ChatInputCommandInteraction,
  DiscordAPIError,
  MessageFlags,
  type ModalSubmitInteraction,
  RESTJSONErrorCodes,
} from 'discord.js';
import type { Reply } from '../framework/reply.js';
import { type Message, toMessage, withoutFiles } from './messages.js';

export type Answerable = ChatInputCommandInteraction | ButtonInteraction | ModalSubmitInteraction;

/** A new message for all, a new private one, or a change to the message whose button was pressed. */
export type Mode = 'public' | 'private' | 'update';

/** A larger upload might not arrive within the three seconds of a first answer. */
const MOST_BYTES_UNDEFERRED = 256 * 1024;
const UPLOAD_REFUSALS: unknown[] = [
  RESTJSONErrorCodes.RequestEntityTooLarge,
  RESTJSONErrorCodes.FileUploadedExceedsMaximumSize,
  RESTJSONErrorCodes.InvalidFileUploaded,
  RESTJSONErrorCodes.MissingPermissions,
];

const isRefusedUpload = (error: unknown): boolean =>
  error instanceof DiscordAPIError && (error.status === 413 || UPLOAD_REFUSALS.includes(error.code));

/** Says everything for one interaction, one call at a time and in the order that Discord demands. */
export class Responder {
  private queue: Promise<unknown> = Promise.resolve();
  private finished = false;
  /** The private message that shows progress, so that the page being turned stays as it is. */
  private progressId?: string;

  constructor(
    private readonly interaction: Answerable,
    private readonly mode: Mode,
  ) {}

  defer(): Promise<void> {
    return this.inTurn(() => this.acknowledge());
  }

  showProgress(reply: Reply): Promise<void> {
    return this.inTurn(async () => {
      if (this.finished) return;
      await this.acknowledge();
      const message = this.messageOf(reply);
      if (this.mode !== 'update') await this.interaction.editReply(message);
      else if (this.progressId) await this.interaction.webhook.editMessage(this.progressId, message);
      else this.progressId = (await this.followUpPrivately(message)).id;
    });
  }

  send(reply: Reply, png: Uint8Array | undefined, uploadLimit: number): Promise<void> {
    this.finished = true;
    return this.inTurn(async () => {
      const message = this.messageOf(reply, png);
      const fallback = (): Promise<void> => this.deliver(this.messageOf(withoutFiles(reply)));
      if (message.files.some(({ attachment }) => attachment.length > uploadLimit)) await fallback();
      else {
        await this.deliver(message).catch((error) => {
          if (message.files.length === 0 || !isRefusedUpload(error)) throw error;
          return fallback();
        });
      }
      if (this.progressId) await this.interaction.webhook.deleteMessage(this.progressId).catch(() => {});
    });
  }

  /** Tells the caller alone, whatever has been said so far. */
  sendError(text: string): Promise<void> {
    this.finished = true;
    const { interaction } = this;
    return this.inTurn(async () => {
      const message = this.messageOf({ text });
      if (!this.isAcknowledged) await interaction.reply({ ...message, flags: MessageFlags.Ephemeral });
      else if (this.progressId) await interaction.webhook.editMessage(this.progressId, message);
      else if (this.mode === 'update') await this.followUpPrivately(message);
      else if (this.mode === 'private') await interaction.editReply(message);
      else {
        // A first follow-up would only fill the public placeholder, so that is filled, and then removed.
        await interaction.editReply(this.messageOf({ text: 'That did not finish.' }));
        await this.followUpPrivately(message);
        await interaction.deleteReply();
      }
    });
  }

  private get isAcknowledged(): boolean {
    return this.interaction.deferred || this.interaction.replied;
  }

  private get flags(): { flags?: MessageFlags.Ephemeral } {
    return this.mode === 'private' ? { flags: MessageFlags.Ephemeral } : {};
  }

  private messageOf(reply: Reply, png?: Uint8Array): Message {
    return toMessage(reply, this.interaction.user.id, png);
  }

  private followUpPrivately(message: Message): Promise<{ id: string }> {
    return this.interaction.followUp({ ...message, flags: MessageFlags.Ephemeral });
  }

  private inTurn(step: () => Promise<void>): Promise<void> {
    const result = this.queue.then(step);
    this.queue = result.catch(() => {});
    return result;
  }

  /** After a 5xx, discord.js repeats a first answer that may have arrived. Being told so counts as success. */
  private async answerFirst(answer: Promise<unknown>): Promise<void> {
    await answer.catch((error) => {
      if (
        !(error instanceof DiscordAPIError) ||
        error.code !== RESTJSONErrorCodes.InteractionHasAlreadyBeenAcknowledged
      )
        throw error;
      this.interaction.deferred = true;
    });
  }

  private async acknowledge(): Promise<void> {
    if (this.isAcknowledged) return;
    const { interaction } = this;
    await this.answerFirst(
      this.mode === 'update' ? (interaction as ButtonInteraction).deferUpdate() : interaction.deferReply(this.flags),
    );
  }

  private async deliver(message: Message): Promise<void> {
    const { interaction } = this;
    if (message.files.reduce((bytes, { attachment }) => bytes + attachment.length, 0) > MOST_BYTES_UNDEFERRED)
      await this.acknowledge();
    if (this.isAcknowledged) await interaction.editReply(message);
    else if (this.mode === 'update') await this.answerFirst((interaction as ButtonInteraction).update(message));
    else await this.answerFirst(interaction.reply({ ...message, ...this.flags }));
  }
}
