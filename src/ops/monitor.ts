import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { messageOf, UserError } from '../text/errors.js';
import type { Log } from './log.js';
import type { Settings } from './settings.js';

export interface Watched {
  threads: { started: Record<string, number>; unfinished: Record<string, number> };
  /** Tasks that wait for a thread, by lane. */
  waiting?(): Record<string, number>;
  cache?: { lookups: Record<string, number> };
  longJobs?(): number;
  /** A store that is down does not make the process unhealthy: restarting it would not help. */
  health(): Promise<{ healthy: boolean; store: boolean }>;
}

export interface Monitor {
  timeRequest(command: string, outcome: string, seconds: number): void;
  close(): void;
}

function registerMetrics(registry: Registry, { threads, waiting, cache, longJobs, health }: Watched): void {
  const registers = [registry];
  const counter = (name: string, help: string, label: string, totals: Record<string, number>): unknown =>
    new Counter({
      name,
      help,
      registers,
      labelNames: [label],
      collect() {
        this.reset();
        for (const [value, total] of Object.entries(totals)) this.inc({ [label]: value }, total);
      },
    });
  const gauge = (name: string, help: string, read: () => number | Promise<number>): unknown =>
    new Gauge({
      name,
      help,
      registers,
      async collect() {
        this.set(await read());
      },
    });

  collectDefaultMetrics({ register: registry });
  counter('pnw_engine_tasks_total', "Tasks given to this process's threads", 'lane', threads.started);
  if (cache) counter('pnw_cache_lookups_total', 'Look-ups in the cache', 'result', cache.lookups);
  if (longJobs) gauge('pnw_long_jobs', 'Requests that hold a place for long work', longJobs);
  gauge('pnw_store_up', '1 while the store answers', async () => Number((await health()).store));
  new Gauge({
    name: 'pnw_queue_depth',
    help: "Tasks running or waiting on this process's threads",
    registers,
    labelNames: ['lane'],
    collect() {
      const queued = waiting?.() ?? {};
      for (const [lane, running] of Object.entries(threads.unfinished))
        this.set({ lane }, running + (queued[lane] ?? 0));
    },
  });
}

/** Serves /healthz and /metrics, if PNW_HTTP_PORT is set. */
export async function startMonitor({ httpPort, httpHost }: Settings, log: Log, watched: Watched): Promise<Monitor> {
  if (httpPort === undefined) return { timeRequest() {}, close() {} };
  const registry = new Registry();
  registerMetrics(registry, watched);
  const latency = new Histogram({
    name: 'pnw_request_seconds',
    help: 'Time from an interaction to the end of its reply',
    registers: [registry],
    labelNames: ['command', 'outcome'],
    buckets: [0.025, 0.1, 0.25, 1, 3, 10, 60],
  });

  const server = createServer(async (request, response) => {
    const path = request.url?.split('?')[0];
    if (path === '/metrics') {
      response.setHeader('content-type', registry.contentType).end(await registry.metrics());
    } else if (path === '/healthz') {
      const health = await watched.health();
      response
        .writeHead(health.healthy ? 200 : 503, { 'content-type': 'application/json' })
        .end(JSON.stringify(health));
    } else {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(httpPort, httpHost), 'listening').catch((error) => {
    throw new UserError(
      `Cannot listen on ${httpHost}:${httpPort} (${messageOf(error)}). Check PNW_HTTP_HOST and PNW_HTTP_PORT.`,
    );
  });
  log.info({ port: (server.address() as AddressInfo).port }, 'Serving /healthz and /metrics');
  return {
    timeRequest: (command, outcome, seconds) => latency.observe({ command, outcome }, seconds),
    close: () => server.close().closeAllConnections(),
  };
}
