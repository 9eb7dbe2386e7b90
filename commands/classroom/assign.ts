import { LEVELS } from '../../src/exercises/exercise.js';
import {
  assignmentOption,
  contentsText,
  startAssignment,
  stateText,
  titleOf,
  WHAT_TEACHERS_SEE,
} from '../../src/features/homework/assignment-text.js';
import { assign } from '../../src/features/homework/assignments.js';
import { HOMEWORK_TOPICS } from '../../src/features/homework/exercises.js';
import { serverOf } from '../../src/framework/access.js';
import { defineCommand } from '../../src/framework/command.js';
import { choiceOption, integerOption, withDefault } from '../../src/framework/options.js';
import { capitalised, code, paragraphs } from '../../src/text/format.js';

export default defineCommand({
  summary: 'Set homework, with different questions for each student',
  example: 'title:Week 1 topic:definition count:6',
  options: {
    title: assignmentOption('What to call it'),
    topic: choiceOption('A lesson, the whole course, or a kind of puzzle', HOMEWORK_TOPICS),
    level: withDefault(choiceOption('How hard: easy by default', LEVELS), 'easy'),
    count: withDefault(integerOption('How many questions: 6 by default', 1, 20), 6),
    days: withDefault(integerOption('How many days it stays open: 7 by default', 1, 365), 7),
  },
  terminal: 'never',
  async run(order, context) {
    const now = Date.now();
    const assignment = await assign(context.services.records, serverOf(context), order, now);
    return {
      text: paragraphs(
        `**Homework:** ${titleOf(assignment)}`,
        `${contentsText(assignment)}. ${capitalised(stateText(assignment, now))}.`,
        `You get questions of your own, in private, with one try at each. Stop when you like, and go on from here or with ${code('/pnw homework')}.`,
        `-# ${WHAT_TEACHERS_SEE} ${code('/pnw forget')} deletes that.`,
      ),
      buttons: [[startAssignment.button('Start', assignment, { style: 'primary' })]],
    };
  },
});
