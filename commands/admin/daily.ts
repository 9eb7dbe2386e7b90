import { setUpPosting } from '../../src/features/daily/setting-up.js';
import { suggestZones } from '../../src/features/daily/time-zones.js';
import { defineCommand } from '../../src/framework/command.js';
import {
  channelOption,
  integerOption,
  optional,
  roleOption,
  textOption,
  withDefault,
} from '../../src/framework/options.js';

export default defineCommand({
  summary: 'Post the daily puzzle in a channel',
  example: 'channel:#puzzles hour:9',
  options: {
    channel: channelOption('Where to post it: a channel or a thread'),
    hour: withDefault(integerOption("The hour in the server's time zone: 9 by default", 0, 23), 9),
    timezone: optional(textOption('Such as America/Los_Angeles: as before by default, and UTC at first', 60)),
    ping: optional(roleOption('A role to notify with each post')),
  },
  terminal: 'never',
  private: true,
  access: 'manager',
  suggestions: { timezone: suggestZones },
  run: setUpPosting,
});
