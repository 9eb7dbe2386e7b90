import { ButtonKind, choiceField } from '../src/framework/buttons.js';
import { type Context, defineCommand, onPress } from '../src/framework/command.js';
import { choiceOption, hidden, withDefault } from '../src/framework/options.js';
import type { Reply } from '../src/framework/reply.js';
import { findCommand, prepareCommand } from '../src/framework/requests.js';
import { code, paragraphs } from '../src/text/format.js';
import { LESSONS, type Lesson, type Topic } from './shared/lessons.js';

const TOPICS = Object.keys(LESSONS) as Topic[];

const openLesson = new ButtonKind('learn.open', { topic: choiceField(TOPICS) }, 'in-place');
const tryExample = new ButtonKind('learn.try', { topic: choiceField(TOPICS) }, 'beside');

async function showLesson({ topic }: { topic: Topic }, context: Context): Promise<Reply> {
  const { title, attempt, sources, body }: Lesson = LESSONS[topic];
  const place = TOPICS.indexOf(topic);
  const [previous, next] = [TOPICS[place - 1], TOPICS[place + 1]];
  const typed = Object.entries(attempt[1]).map(([name, value]) => `${name}:${value}`);
  return {
    text: paragraphs(
      `**${title}** (lesson ${place + 1} of ${TOPICS.length}${next ? `; next is ${code(`/pnw learn topic:${next}`)}` : ''})`,
      await body(context),
      `Try ${code(`/pnw ${attempt[0]} ${typed.join(' ')}`)}`,
      `-# More in: ${sources}`,
    ),
    buttons: [
      [
        ...(previous ? [openLesson.button('Previous', { topic: previous })] : []),
        ...(next ? [openLesson.button('Next', { topic: next }, { style: 'primary' })] : []),
        tryExample.button('Try it', { topic }),
      ],
    ],
  };
}

export default defineCommand({
  summary: 'Short lessons, from the definition to the open problems',
  example: '',
  options: { topic: withDefault(choiceOption('Which lesson: the first by default', TOPICS), 'definition'), hidden },
  run: showLesson,
  actions: [
    onPress(openLesson, showLesson),
    onPress(tryExample, async ({ topic }, context) => {
      const [name, options] = LESSONS[topic].attempt;
      return prepareCommand(name, await findCommand(context.catalog, name), options).run(context);
    }),
  ],
});
