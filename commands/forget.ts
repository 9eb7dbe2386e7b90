import { defineCommand } from '../src/framework/command.js';
import { GAMES, MEMBERS_PREFIX } from '../src/play/collections.js';
import { counted } from '../src/text/format.js';
import { confirming } from './shared/confirming.js';

const deletion = confirming('forget', 'Delete my records', async ({ services: { records }, caller }) => {
  const servers = await records.collectionNames(MEMBERS_PREFIX);
  const removed = await Promise.all(servers.map((name) => records.remove(name, caller.id)));
  const games = (await records.list(GAMES)).filter(([, game]) => game.players.includes(caller.id));
  await Promise.all(games.map(([id]) => records.remove(GAMES.name, id)));
  return `**Deleted** your scores in ${counted(removed.filter(Boolean).length, 'server')}, and ${counted(games.length, 'game')}.`;
});

export default defineCommand({
  summary: 'Delete all that is stored about you',
  example: '',
  options: {},
  terminal: 'prompt',
  private: true,
  run: async () =>
    deletion.ask('Delete your points, streaks and tries in every server, and every game that you are in?'),
  actions: [deletion.action],
});
