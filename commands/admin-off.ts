import { defineCommand } from '../src/framework/command.js';
import { stopPosting } from '../src/play/schedules.js';
import { code } from '../src/text/format.js';
import { managedServerOf } from './shared/servers.js';

export default defineCommand({
  summary: 'Stop posting the daily puzzle',
  example: '',
  options: {},
  terminal: 'never',
  private: true,
  async run(_, context) {
    await stopPosting(context.services.records, managedServerOf(context));
    return { text: `**Posting is off.** ${code('/pnw daily')} still works, and the scores are kept.` };
  },
});
