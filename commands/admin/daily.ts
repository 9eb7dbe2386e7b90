import { dailyCard } from '../../src/features/daily/card.js';
import { DailyPoster } from '../../src/features/daily/posting.js';
import { SCHEDULES } from '../../src/features/daily/records.js';
import { scheduleText } from '../../src/features/daily/schedule-text.js';
import { setSchedule } from '../../src/features/daily/schedules.js';
import { managedServerOf } from '../../src/features/daily/servers.js';
import { type BackgroundContext, defineCommand } from '../../src/framework/command.js';
import { channelOption, integerOption, withDefault } from '../../src/framework/options.js';

function postWhatIsDue(context: BackgroundContext): Promise<void> {
  return new DailyPoster(context, {
    publish: async (channelId, post, nonce) => context.post(channelId, await dailyCard(post, context), nonce),
    isInServer: context.isInServer,
  }).postWhatIsDue();
}

export default defineCommand({
  summary: 'Post the daily puzzle in a channel',
  example: 'channel:#puzzles hour:9',
  options: {
    channel: channelOption('Where to post it: a channel or a thread'),
    hour: withDefault(integerOption('The hour in UTC: 9 by default', 0, 23), 9),
  },
  terminal: 'never',
  private: true,
  async run({ channel, hour }, context) {
    const guildId = managedServerOf(context);
    // Reading first finds a store that is down before anything is said in public.
    await context.services.records.get(SCHEDULES, guildId);
    // A real message is the one sure test of the permissions, and it fails while someone is here to read why.
    await context.chat?.post(channel, { text: 'The daily prefix normal puzzle will be posted in this channel.' });
    const schedule = await setSchedule(context.services.records, guildId, channel, hour);
    return { text: `**Done.** ${scheduleText(schedule, Date.now())}` };
  },
  background: postWhatIsDue,
});
