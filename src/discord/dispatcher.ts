import { setTimeout as sleep } from 'node:timers/promises';
import { type ButtonInteraction, type Interaction, PermissionFlagsBits } from 'discord.js';
import type { Catalog, Context, Post } from '../framework/command.js';
import type { Reply } from '../framework/reply.js';
import type { Monitor } from '../ops/monitor.js';
import { renderPicture } from '../queries/pictures.js';
import type { Services } from '../queries/services.js';
import type { Admission } from '../scheduler/admission.js';
import { UserError } from '../text/errors.js';
import { readCustomId } from './custom-ids.js';
import { type Incoming, readInteraction } from './incoming.js';
import { DEFAULT_UPLOAD_BYTES, MAX_UPLOAD_BYTES } from './limits.js';
import { toModal } from './messages.js';
import { type Answerable, Responder } from './responder.js';
import { CANCEL_PREFIX, RunningRequest } from './running.js';

/** On a stop: the time for requests to finish by themselves, then for their callers to be told. Docker waits 10 s. */
const FINISH_MS = 1500;
const TELL_MS = 5500;

/** Takes each interaction to its reply. Whatever goes wrong with one harms no other. */
export class Dispatcher {
  private readonly running = new Map<string, RunningRequest>();
  private readonly unanswered = new Set<Promise<void>>();
  private stopping = false;

  constructor(
    private readonly catalog: Catalog,
    private readonly services: Services,
    private readonly admission: Admission,
    private readonly monitor: Monitor,
    private readonly post: Post,
  ) {}

  receive(interaction: Interaction): void {
    if (!interaction.isChatInputCommand() && !interaction.isButton() && !interaction.isModalSubmit()) return;
    const answering: Promise<void> = this.answer(interaction).finally(() => this.unanswered.delete(answering));
    this.unanswered.add(answering);
  }

  async drain(): Promise<void> {
    this.stopping = true;
    await Promise.race([Promise.all(this.unanswered), sleep(FINISH_MS)]);
    for (const request of this.running.values()) request.stop('I am restarting, so I had to stop.');
    await Promise.race([Promise.all(this.unanswered), sleep(TELL_MS)]);
  }

  private async answer(interaction: Answerable): Promise<void> {
    const { log, settings } = this.services;
    const startedAt = performance.now();
    let responder = new Responder(interaction, 'private');
    let command = 'unread';
    let outcome = 'answered';
    try {
      if (interaction.isButton() && (await this.cancelled(interaction))) return;
      if (this.stopping) throw new UserError('I am restarting. Try again in a minute.');
      this.admission.admitRequest(interaction.user.id);
      const incoming = await readInteraction(interaction, this.catalog, settings.discordApiUrl);
      command = incoming.name;
      responder = new Responder(interaction, incoming.mode);
      if (incoming.asks && interaction.isButton())
        await interaction.showModal(toModal(incoming.asks, interaction.customId));
      else await this.run(interaction, incoming, responder);
    } catch (cause) {
      outcome = cause instanceof UserError ? 'refused' : 'failed';
      if (outcome === 'failed') log.error({ command, cause, stack: cause }, 'Could not answer an interaction');
      const text = cause instanceof UserError ? cause.message : 'Something went wrong on my side. Please try again.';
      await responder.sendError(text).catch((unsent) => {
        if (outcome === 'refused') log.warn({ command, cause: unsent }, 'Could not send a refusal');
      });
    }
    const seconds = (performance.now() - startedAt) / 1000;
    this.monitor.timeRequest(command, outcome, seconds);
    log.debug({ command, outcome, seconds }, 'Handled an interaction');
  }

  private async run(interaction: Answerable, incoming: Incoming, responder: Responder): Promise<void> {
    const request = new RunningRequest(interaction.user.id, responder, this.services, this.admission);
    const context: Context = {
      request: request.context,
      services: this.services,
      caller: {
        id: interaction.user.id,
        guildId: interaction.guildId ?? undefined,
        managesServer: interaction.memberPermissions?.has(PermissionFlagsBits.ManageGuild) ?? false,
      },
      catalog: this.catalog,
      uploadLimit: Math.min(interaction.attachmentSizeLimit ?? DEFAULT_UPLOAD_BYTES, MAX_UPLOAD_BYTES),
      post: this.post,
    };
    let reply: Reply;
    let png: Uint8Array | undefined;
    this.running.set(request.id, request);
    try {
      reply = await incoming.run(context);
      png = await this.draw(reply, context);
    } finally {
      request.finish();
      this.running.delete(request.id);
    }
    await responder.send(reply, png, context.uploadLimit);
  }

  /** The text of a reply stands without its picture, so a failure here costs only the picture. */
  private async draw({ picture }: Reply, context: Context): Promise<Uint8Array | undefined> {
    return picture && renderPicture(context, picture.drawing).catch(() => undefined);
  }

  /** Handles a press of Cancel, and says whether it was one. */
  private async cancelled(interaction: ButtonInteraction): Promise<boolean> {
    const { target } = readCustomId(interaction.customId);
    if (!target.startsWith(CANCEL_PREFIX)) return false;
    const request = this.running.get(target.slice(CANCEL_PREFIX.length));
    if (!request) throw new UserError('That work is no longer running.');
    if (request.callerId !== interaction.user.id) throw new UserError('Only the member who asked can cancel this.');
    // Acknowledged first, since stopping removes the message that holds the button.
    await interaction.deferUpdate().finally(() => request.stop('Cancelled.'));
    return true;
  }
}
