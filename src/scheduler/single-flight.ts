import { newController, type Work } from '../queries/context.js';

interface Flight {
  result: Promise<unknown>;
  controller: AbortController;
  waiting: Set<Work>;
}

/** Lets equal requests share one computation, which stops only when the last of them gives up. */
export class Flights {
  private readonly flights = new Map<string, Flight>();

  async share<T>(work: Work, key: string, compute: (work: Work) => Promise<T>): Promise<T> {
    work.signal.throwIfAborted();
    const flight = this.flights.get(key) ?? this.start(work, key, compute);
    const passenger = { ...work };
    flight.waiting.add(passenger);

    let leave = (): void => {};
    const left = new Promise<never>((_, reject) => {
      leave = () => {
        flight.waiting.delete(passenger);
        if (flight.waiting.size > 0) return reject(work.signal.reason);
        // The last to leave waits for the computation to wind up, which saves its finished parts.
        this.flights.delete(key);
        flight.controller.abort(work.signal.reason);
      };
    });
    work.signal.addEventListener('abort', leave);
    try {
      return (await Promise.race([flight.result, left])) as T;
    } finally {
      work.signal.removeEventListener('abort', leave);
    }
  }

  private start(work: Work, key: string, compute: (work: Work) => Promise<unknown>): Flight {
    const controller = newController();
    const waiting = new Set<Work>();
    const result = compute({
      ...work,
      signal: controller.signal,
      report: (progress) => {
        for (const passenger of waiting) passenger.report(progress);
      },
    }).finally(() => {
      if (this.flights.get(key) === flight) this.flights.delete(key);
    });
    const flight = { result, controller, waiting };
    this.flights.set(key, flight);
    return flight;
  }
}
