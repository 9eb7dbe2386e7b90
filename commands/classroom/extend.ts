import { extendAssignment } from '../../src/features/homework/assigning.js';
import { assignmentOption, dueOption, suggestTitles } from '../../src/features/homework/assignment-text.js';
import { MOST_DAYS } from '../../src/features/homework/deadlines.js';
import { defineCommand } from '../../src/framework/command.js';
import { integerOption, optional } from '../../src/framework/options.js';

export default defineCommand({
  summary: 'Move a deadline, even one that has passed',
  example: 'assignment:Week 1 days:2',
  options: {
    assignment: assignmentOption('Its title'),
    days: optional(integerOption('How many days to add: from now, if the deadline has passed', 1, MOST_DAYS)),
    due: optional(dueOption),
  },
  suggestions: { assignment: suggestTitles },
  terminal: 'never',
  private: true,
  run: extendAssignment,
});
