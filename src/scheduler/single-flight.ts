import { newController, type RequestContext } from './request.js';

interface Waiter {
  request: RequestContext;
  reject(reason: unknown): void;
}

/** One computation, and the requests that wait for it. */
class Flight {
  readonly result: Promise<unknown>;
  private readonly controller = newController();
  private readonly waiters = new Set<Waiter>();
  private isLong = false;

  constructor(budgetSeconds: number, compute: (request: RequestContext) => Promise<unknown>) {
    const request: RequestContext = {
      members: () => [...new Set([...this.waiters].flatMap(({ request }) => request.members()))],
      signal: this.controller.signal,
      budgetSeconds,
      report: (progress) => {
        for (const { request } of this.waiters) request.report(progress);
      },
      claimLong: () => this.claimLong(),
    };
    // A moment later, when the first waiter has joined.
    this.result = Promise.resolve(request).then(compute);
  }

  get isAbandoned(): boolean {
    return this.controller.signal.aborted;
  }

  async wait(request: RequestContext): Promise<unknown> {
    if (this.isLong) request.claimLong();
    const waiter: Waiter = { request, reject() {} };
    const left = new Promise<never>((_, reject) => {
      waiter.reject = reject;
    });
    const leave = (): void => this.dismiss(waiter, request.signal.reason);
    this.waiters.add(waiter);
    request.signal.addEventListener('abort', leave);
    try {
      return await Promise.race([this.result, left]);
    } finally {
      request.signal.removeEventListener('abort', leave);
    }
  }

  /** Each waiter counts against the limits on long jobs. If one is refused, the others go on. */
  private claimLong(): void {
    if (!this.isLong) {
      this.isLong = true;
      for (const waiter of [...this.waiters]) {
        try {
          waiter.request.claimLong();
        } catch (refusal) {
          this.dismiss(waiter, refusal);
        }
      }
    }
    this.controller.signal.throwIfAborted();
  }

  private dismiss(waiter: Waiter, reason: unknown): void {
    if (!this.waiters.has(waiter)) return;
    // The last to leave waits until the computation has stopped and saved its parts, and holds a slot till then.
    if (this.waiters.size === 1) this.controller.abort(reason);
    else {
      this.waiters.delete(waiter);
      waiter.reject(reason);
    }
  }
}

/** Lets equal requests share one computation, which stops only when the last of them gives up. */
export class SingleFlight {
  private readonly flights = new Map<string, Flight>();

  async share<T>(request: RequestContext, key: string, compute: (request: RequestContext) => Promise<T>): Promise<T> {
    request.signal.throwIfAborted();
    const current = this.flights.get(key);
    const flight = current && !current.isAbandoned ? current : this.start(request.budgetSeconds, key, compute);
    return flight.wait(request) as Promise<T>;
  }

  private start(budgetSeconds: number, key: string, compute: (request: RequestContext) => Promise<unknown>): Flight {
    const flight: Flight = new Flight(budgetSeconds, async (shared) => {
      try {
        return await compute(shared);
      } finally {
        if (this.flights.get(key) === flight) this.flights.delete(key);
      }
    });
    this.flights.set(key, flight);
    return flight;
  }
}
