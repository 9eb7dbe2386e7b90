import { SCHEDULES } from '../../src/features/daily/records.js';
import { scheduleText, setSchedule } from '../../src/features/daily/schedules.js';
import { serverOf } from '../../src/framework/access.js';
import { defineCommand } from '../../src/framework/command.js';
import { channelOption, integerOption, withDefault } from '../../src/framework/options.js';

export default defineCommand({
  summary: 'Post the daily puzzle in a channel',
  example: 'channel:#puzzles hour:9',
  options: {
    channel: channelOption('Where to post it: a channel or a thread'),
    hour: withDefault(integerOption('The hour in UTC: 9 by default', 0, 23), 9),
  },
  terminal: 'never',
  private: true,
  access: 'manager',
  async run({ channel, hour }, context) {
    const guildId = serverOf(context);
    // Reading first finds a store that is down before anything is said in public.
    await context.services.records.get(SCHEDULES, guildId);
    // A real message is the one sure test of the permissions, and it fails while someone is here to read why.
    await context.chat?.post(channel, { text: 'The daily prefix normal puzzle will be posted in this channel.' });
    const schedule = await setSchedule(context.services.records, guildId, channel, hour);
    return { text: `**Done.** ${scheduleText(schedule, Date.now())}` };
  },
});
