import { randomBytes } from 'node:crypto';
import type { Reply } from '../framework/reply.js';
import type { Services } from '../queries/services.js';
import type { Admission } from '../scheduler/admission.js';
import { type Progress, progressText, stoppedText } from '../scheduler/progress.js';
import { newController, newRequest, type RequestContext } from '../scheduler/request.js';
import { Stopped } from '../text/errors.js';
import { duration } from '../text/format.js';
import type { Responder } from './responder.js';

export const CANCEL_PREFIX = 'cancel:';
/** Most answers come sooner, and then need one call to Discord, not two. */
const DEFER_AFTER_MS = 100;
const PROGRESS_EVERY_MS = 2000;

/** One request while it runs: its budget, its place among the long jobs, and what its caller sees meanwhile. */
export class RunningRequest {
  readonly id = randomBytes(8).toString('hex');
  readonly context: RequestContext;
  private readonly controller = newController();
  private readonly timers: NodeJS.Timeout[];
  private progress?: Progress;
  private release?: () => void;

  constructor(
    readonly callerId: string,
    responder: Responder,
    services: Services,
    admission: Admission,
  ) {
    const { budgetSeconds } = services.settings;
    this.context = newRequest(callerId, this.controller.signal, {
      budgetSeconds,
      report: (progress) => {
        this.progress = progress;
      },
      claimLong: () => {
        this.release ??= admission.admitLongJob(callerId);
      },
    });

    const failed = (cause: unknown): void => services.log.debug({ cause }, 'Could not show that work is under way');
    const startedAt = performance.now();
    let showing = false;
    this.timers = [
      setTimeout(() => responder.defer().catch(failed), DEFER_AFTER_MS),
      setInterval(async () => {
        // A slow Discord gets fewer updates, not a backlog.
        if (showing) return;
        showing = true;
        await responder.showProgress(this.progressReply((performance.now() - startedAt) / 1000)).catch(failed);
        showing = false;
      }, PROGRESS_EVERY_MS),
      setTimeout(
        () => this.stop(`That did not finish in the ${duration(budgetSeconds)} that a request may take.`),
        budgetSeconds * 1000,
      ),
    ];
  }

  stop(message: string): void {
    this.controller.abort(new Stopped(stoppedText(message, this.progress)));
  }

  /** Work that other requests share may still ask for a place in this one's name; it then takes none. */
  finish(): void {
    for (const timer of this.timers) clearTimeout(timer);
    this.release?.();
    this.release = () => {};
  }

  private progressReply(seconds: number): Reply {
    return {
      text: progressText(this.progress, seconds),
      buttons: [[{ label: 'Cancel', target: CANCEL_PREFIX + this.id, style: 'danger' }]],
    };
  }
}
