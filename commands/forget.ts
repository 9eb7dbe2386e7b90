import { forget } from '../src/features/privacy/forgetting.js';
import { advanceIndexing } from '../src/features/privacy/indexing.js';
import { keepUp } from '../src/features/privacy/upkeep.js';
import { defineCommand } from '../src/framework/command.js';
import { confirming } from '../src/framework/confirming.js';
import { counted, paragraphs } from '../src/text/format.js';

const deletion = confirming('forget', 'Delete my records', async ({ services, caller, chat }) => {
  // A terminal has no bot behind it to finish the work, and no one else to keep waiting.
  if (!chat) await advanceIndexing(services.records, Infinity);
  const { servers, games, assignments, isComplete } = await forget(services.records, caller.id, caller.guildId);
  return paragraphs(
    `**Deleted** your scores in ${counted(servers, 'server')}, and ${counted(games, 'game')}.`,
    assignments > 0 && `Your answers to ${counted(assignments, 'assignment')} are deleted too.`,
    !isComplete &&
      'I am still sorting through older records. Any more of yours will be deleted as soon as that is done; you need not ask again.',
  );
});

export default defineCommand({
  summary: 'Delete all that is stored about you',
  example: '',
  options: {},
  terminal: 'prompt',
  private: true,
  run: async () =>
    deletion.ask(
      'Delete your name, points, streaks, guesses and homework in every server, and every game that you are in? A daily puzzle that you have begun cannot be played again for points.',
    ),
  actions: [deletion.action],
  background: ({ services, request }) => keepUp(services.records, request.signal),
});
