import { defineCommand } from '../src/framework/command.js';
import { SCHEDULES } from '../src/play/collections.js';
import { code, paragraphs } from '../src/text/format.js';
import { scheduleText } from './shared/schedule-text.js';
import { managedServerOf } from './shared/servers.js';

export default defineCommand({
  summary: 'Where and when the daily puzzle is posted, and whether that works',
  example: '',
  options: {},
  terminal: 'never',
  private: true,
  async run(_, context) {
    const schedule = await context.services.records.get(SCHEDULES, managedServerOf(context));
    if (!schedule) return { text: `Posting is off. ${code('/pnw-admin daily')} turns it on.` };
    return {
      text: paragraphs(
        schedule.problem && `**The last post failed.** ${schedule.problem}`,
        scheduleText(schedule, Date.now()),
      ),
    };
  },
});
