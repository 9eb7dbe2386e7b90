import { newController, type RequestContext } from './request.js';

interface Flight {
  result: Promise<unknown>;
  controller: AbortController;
  waiters: Set<RequestContext>;
}

/** Lets equal requests share one computation, which stops only when the last of them gives up. */
export class SingleFlight {
  private readonly flights = new Map<string, Flight>();

  async share<T>(request: RequestContext, key: string, compute: (request: RequestContext) => Promise<T>): Promise<T> {
    request.signal.throwIfAborted();
    const flight = this.flights.get(key) ?? this.start(request, key, compute);
    const waiter = { ...request };
    flight.waiters.add(waiter);

    let leave = (): void => {};
    const left = new Promise<never>((_, reject) => {
      leave = () => {
        flight.waiters.delete(waiter);
        if (flight.waiters.size > 0) return reject(request.signal.reason);
        // The last to leave waits for the computation to wind up, which saves its finished parts.
        this.flights.delete(key);
        flight.controller.abort(request.signal.reason);
      };
    });
    request.signal.addEventListener('abort', leave);
    try {
      return (await Promise.race([flight.result, left])) as T;
    } finally {
      request.signal.removeEventListener('abort', leave);
    }
  }

  private start(request: RequestContext, key: string, compute: (request: RequestContext) => Promise<unknown>): Flight {
    const controller = newController();
    const waiters = new Set<RequestContext>();
    const result = compute({
      ...request,
      signal: controller.signal,
      report: (progress) => {
        for (const waiter of waiters) waiter.report(progress);
      },
    }).finally(() => {
      if (this.flights.get(key) === flight) this.flights.delete(key);
    });
    const flight = { result, controller, waiters };
    this.flights.set(key, flight);
    return flight;
  }
}
