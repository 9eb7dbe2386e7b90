import { defineCommand } from '../src/framework/command.js';
import { choiceOption, integerOption, withDefault } from '../src/framework/options.js';
import { assign } from '../src/play/homework/assignments.js';
import { HOMEWORK_TOPICS } from '../src/play/homework/exercises.js';
import { LEVELS } from '../src/puzzles/puzzle.js';
import { capitalised, code, paragraphs } from '../src/text/format.js';
import {
  assignmentOption,
  contentsText,
  startAssignment,
  stateText,
  titleOf,
  WHAT_TEACHERS_SEE,
} from './shared/assignments.js';
import { serverOf } from './shared/servers.js';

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
