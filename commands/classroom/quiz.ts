import { LEVELS } from '../../src/exercises/exercise.js';
import { COURSE_TOPICS, PUZZLE_PREFIX } from '../../src/features/course/plans.js';
import { beginQuiz, quizActions } from '../../src/features/quiz/playing.js';
import { defineCommand } from '../../src/framework/command.js';
import { choiceOption, integerOption, optional, withDefault } from '../../src/framework/options.js';

export default defineCommand({
  summary: 'Put questions to everyone in the channel, one at a time',
  example: 'topic:definition count:5 seconds:60',
  options: {
    // The other puzzles have no choices to vote on.
    topic: choiceOption('A lesson, the course up to one, or spotting', [...COURSE_TOPICS, `${PUZZLE_PREFIX}spot`]),
    level: withDefault(choiceOption('How hard: easy by default', LEVELS), 'easy'),
    count: withDefault(integerOption('How many questions: 5 by default', 1, 20), 5),
    seconds: optional(integerOption('The time for each question: until you press Reveal by default', 5, 600)),
  },
  terminal: 'never',
  run: beginQuiz,
  actions: quizActions,
});
