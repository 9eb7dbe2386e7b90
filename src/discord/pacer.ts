/** Who waits for a call: a member, or no one. */
export type Urgency = 'awaited' | 'background';

/** Lets calls start one at a time, evenly spaced, with those that a member waits for first. */
export class Pacer {
  private readonly waiting: Record<Urgency, (() => void)[]> = { awaited: [], background: [] };
  private isResting = false;

  constructor(private readonly perSecond: number) {}

  turn(urgency: Urgency): Promise<void> {
    return new Promise((start) => {
      this.waiting[urgency].push(start);
      if (!this.isResting) this.startNext();
    });
  }

  private startNext(): void {
    const start = this.waiting.awaited.shift() ?? this.waiting.background.shift();
    this.isResting = start !== undefined;
    if (!start) return;
    start();
    setTimeout(() => this.startNext(), 1000 / this.perSecond);
  }
}
