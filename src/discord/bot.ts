import { FEATURES } from '../features/index.js';
import { type Catalog, loadCommands } from '../framework/command.js';
import { withDeadline } from '../ops/deadline.js';
import { startMonitor } from '../ops/monitor.js';
import { logSizing } from '../ops/sizing.js';
import { closeServices, type Services } from '../queries/services.js';
import { Admission } from '../scheduler/admission.js';
import { newController, newRequest } from '../scheduler/request.js';
import { UserError } from '../text/errors.js';
import { runBackground } from './background.js';
import { channelsOf } from './channels.js';
import { Connection } from './client.js';
import { Dispatcher } from './dispatcher.js';
import { inviteLink, keepRegistered } from './registration.js';

/** With the dispatcher's own deadline, these end the process within the ten seconds that Docker waits. */
const BACKGROUND_DEADLINE_MS = 3000;
const CLOSE_DEADLINE_MS = 2000;

/** `pnw bot`: serves until `stopped` settles. */
export async function runBot(services: Services, catalog: Catalog, stopped: Promise<unknown>): Promise<void> {
  const { settings, log } = services;
  const { token } = settings;
  if (!token)
    throw new UserError('The bot needs DISCORD_TOKEN, in the environment or in .env. The README says how to get one.');
  const [backend, , commands] = await Promise.all([
    services.store.openVerified(),
    services.threads.warmUp(),
    loadCommands(catalog),
  ]);
  logSizing(settings, log);
  const connection = new Connection(settings, log, (interaction) => dispatcher.receive(interaction));
  const admission = new Admission(settings);
  const monitor = await startMonitor(settings, log, {
    threads: services.threads,
    waiting: () => services.scheduler.waiting,
    cache: services.store.cache,
    longJobs: () => admission.longJobs,
    health: async () => ({ healthy: connection.isHealthy, store: backend.isUp() }),
  });
  const dispatcher = new Dispatcher(catalog, services, admission, monitor);

  const life = newController();
  let background = Promise.resolve();
  const serve = async (): Promise<never> => {
    await services.store.announce();
    const client = await connection.logIn(token);
    void keepRegistered(client, settings, commands, log);
    log.info({ invite: inviteLink(client.application.id), shards: client.ws.shards.size }, 'Ready');
    const query = { request: newRequest('bot', life.signal), services };
    background = runBackground(FEATURES, { ...query, ...channelsOf(client, query, 'background') });
    return connection.lost;
  };

  try {
    await Promise.race([connection.lost, serve(), stopped]);
    log.info({}, 'Stopping');
    life.abort();
    await Promise.all([dispatcher.drain(), withDeadline(background, BACKGROUND_DEADLINE_MS).catch(() => {})]);
  } finally {
    monitor.close();
    await withDeadline(Promise.all([connection.close(), closeServices(services)]), CLOSE_DEADLINE_MS).catch(() => {});
  }
  log.info({}, 'Stopped');
}
