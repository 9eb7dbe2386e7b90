import { LEVELS } from '../src/exercises/exercise.js';
import { legacyPracticeActions } from '../src/features/practice/legacy.js';
import { PRACTICE_KINDS, pose, practiceActions } from '../src/features/practice/practice.js';
import { defineCommand } from '../src/framework/command.js';
import { choiceOption, hidden, optional, withDefault } from '../src/framework/options.js';

export default defineCommand({
  summary: 'A practice puzzle, with a hint and a solution',
  example: 'kind:repair level:medium',
  options: {
    kind: optional(choiceOption('Which kind: any of the five word puzzles by default', PRACTICE_KINDS)),
    level: withDefault(choiceOption('How hard: easy by default', LEVELS), 'easy'),
    hidden,
  },
  terminal: 'prompt',
  run: pose,
  actions: [...practiceActions, ...legacyPracticeActions],
});
