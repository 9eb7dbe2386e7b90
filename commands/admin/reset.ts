import { managedServerOf } from '../../src/features/daily/servers.js';
import { resetScores } from '../../src/features/privacy/forgetting.js';
import { defineCommand } from '../../src/framework/command.js';
import { confirming } from '../../src/framework/confirming.js';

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
