import { resetScores } from '../../src/features/daily/deleting.js';
import { serverOf } from '../../src/framework/access.js';
import { defineCommand } from '../../src/framework/command.js';
import { confirming } from '../../src/framework/confirming.js';

const deletion = confirming('admin-reset', 'manager', 'Reset the scores', async (context) => {
  await resetScores(context.services.records, serverOf(context));
  return "**The scores are reset.** Everyone starts again from nothing, with today's puzzle.";
});

export default defineCommand({
  summary: "Reset this server's scores",
  example: '',
  options: {},
  terminal: 'never',
  private: true,
  access: 'manager',
  async run() {
    return deletion.ask("Delete every member's points and streaks in this server?");
  },
  actions: [deletion.action],
});
