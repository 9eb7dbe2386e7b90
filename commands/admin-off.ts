import { defineCommand } from '../src/framework/command.js';
import { SCHEDULES } from '../src/play/collections.js';
import { code } from '../src/text/format.js';
import { managedServerOf } from './shared/servers.js';

export default defineCommand({
  summary: 'Stop posting the daily puzzle',
  example: '',
  options: {},
  terminal: 'never',
  private: true,
  async run(_, context) {
    await context.services.records.remove(SCHEDULES.name, managedServerOf(context));
    return { text: `**Posting is off.** ${code('/pnw daily')} still works, and the scores are kept.` };
  },
});
