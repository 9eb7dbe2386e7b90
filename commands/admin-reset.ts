import { defineCommand } from '../src/framework/command.js';
import { resetScores } from '../src/play/forgetting.js';
import { confirming } from './shared/confirming.js';
import { managedServerOf } from './shared/servers.js';

const deletion = confirming('admin-reset', 'Reset the scores', async (context) => {
  await resetScores(context.services.records, managedServerOf(context));
  return "**The scores are reset.** Everyone starts again from nothing, with today's puzzle.";
});

export default defineCommand({
  summary: "Reset this server's scores",
  example: '',
  options: {},
  terminal: 'never',
  private: true,
  async run(_, context) {
    managedServerOf(context);
    return deletion.ask("Delete every member's points and streaks in this server?");
  },
  actions: [deletion.action],
});
