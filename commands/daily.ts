import { showDaily, suggestDays } from '../src/features/daily/asking.js';
import { guessingActions } from '../src/features/daily/guessing.js';
import { questionActions } from '../src/features/daily/legacy.js';
import { defineCommand } from '../src/framework/command.js';
import { hidden, optional, textOption } from '../src/framework/options.js';

export default defineCommand({
  summary: "Find this server's hidden word of the day, for points and streaks",
  example: '',
  options: { hidden, day: optional(textOption('An earlier day, as YYYY-MM-DD or yesterday, for no points', 40)) },
  terminal: 'never',
  run: showDaily,
  actions: [...guessingActions, ...questionActions],
  suggestions: { day: suggestDays },
});
