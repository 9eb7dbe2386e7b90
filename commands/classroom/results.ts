import { assignmentOption, suggestTitles } from '../../src/features/homework/assignment-text.js';
import { resultsActions, resultsReply } from '../../src/features/homework/results-reply.js';
import { defineCommand } from '../../src/framework/command.js';
import { optional } from '../../src/framework/options.js';

export default defineCommand({
  summary: 'Who did how much, what was hardest, and a sheet',
  example: 'assignment:Week 1',
  options: { assignment: optional(assignmentOption('Its title: the newest by default')) },
  suggestions: { assignment: suggestTitles },
  terminal: 'never',
  private: true,
  run: resultsReply,
  actions: resultsActions,
});
