import { leaderboardReply } from '../src/features/daily/leaderboard-reply.js';
import { defineCommand } from '../src/framework/command.js';
import { hidden, optional, textOption } from '../src/framework/options.js';

export default defineCommand({
  summary: "This server's best solvers, this month and of all time",
  example: '',
  options: { hidden, month: optional(textOption('An earlier month, as YYYY-MM or last', 40)) },
  terminal: 'never',
  run: leaderboardReply,
});
