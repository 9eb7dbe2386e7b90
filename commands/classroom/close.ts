import { assignmentOption, suggestTitles } from '../../src/features/homework/assignment-text.js';
import { closeAssignment, closingActions } from '../../src/features/homework/closing.js';
import { defineCommand } from '../../src/framework/command.js';

export default defineCommand({
  summary: 'End an assignment early, or delete it',
  example: 'assignment:Week 1',
  options: { assignment: assignmentOption('Its title') },
  suggestions: { assignment: suggestTitles },
  terminal: 'never',
  private: true,
  run: closeAssignment,
  actions: closingActions,
});
