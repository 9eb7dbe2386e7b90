import { counted, duration } from '../text/format.js';

export interface Progress {
  /** The share of parts that are done, from 0 to 1. */
  done: number;
  /** Judged by the parts done so far, once there are enough of them. */
  secondsLeft?: number;
  /** How many words a search has found so far. */
  found?: bigint;
}

/** Only work that runs in parts reports progress, and only such work saves partial results. */
export function stoppedText(cause: string, progress: Progress | undefined): string {
  return progress ? `${cause} Finished parts are kept, so asking again goes on from there.` : cause;
}

export function progressText(progress: Progress | undefined, seconds: number): string {
  const elapsed = `${Math.round(seconds)} s`;
  if (!progress) return `Working… ${elapsed}`;
  const found = progress.found === undefined ? '' : `, ${counted(progress.found, 'word')} found`;
  const left = progress.secondsLeft === undefined ? '' : `, about ${duration(Math.max(1, progress.secondsLeft))} left`;
  return `Working… ${Math.floor(Math.round(1e6 * progress.done) / 1e4)}% of the parts done${found}, ${elapsed}${left}`;
}
