import { courseActions, showLesson } from '../src/features/course/learning.js';
import { TOPICS } from '../src/features/course/topics.js';
import { defineCommand } from '../src/framework/command.js';
import { choiceOption, hidden, withDefault } from '../src/framework/options.js';

export default defineCommand({
  summary: 'A short course with questions, from the definition to the open problems',
  example: '',
  options: { topic: withDefault(choiceOption('Which lesson: the first by default', TOPICS), 'definition'), hidden },
  run: showLesson,
  actions: courseActions,
});
