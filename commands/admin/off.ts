import { stopPosting } from '../../src/features/daily/schedules.js';
import { serverOf } from '../../src/framework/access.js';
import { defineCommand } from '../../src/framework/command.js';
import { code } from '../../src/text/format.js';

export default defineCommand({
  summary: 'Stop posting the daily puzzle',
  example: '',
  options: {},
  terminal: 'never',
  private: true,
  access: 'manager',
  async run(_, context) {
    await stopPosting(context.services.records, serverOf(context));
    return { text: `**Posting is off.** ${code('/pnw daily')} still works, and the scores are kept.` };
  },
});
