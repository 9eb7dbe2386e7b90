import { USER_RECORDS } from '../src/features/index.js';
import { forget } from '../src/features/privacy/forgetting.js';
import { defineCommand } from '../src/framework/command.js';
import { confirming } from '../src/framework/confirming.js';

const deletion = confirming('forget', 'anyone', 'Delete my records', (context) => forget(context, USER_RECORDS));

export default defineCommand({
  summary: 'Delete all that is stored about you',
  example: '',
  options: {},
  terminal: 'prompt',
  private: true,
  run: async () =>
    deletion.ask(
      'Delete your name, points, streaks, guesses and homework in every server, and every game that you are in? A daily puzzle that you have begun cannot be played again for points.',
    ),
  actions: [deletion.action],
});
