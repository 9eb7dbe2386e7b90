import type { ExerciseKind } from '../../exercises/exercise.js';
import { verdictText } from '../../exercises/exercise.js';
import type { Question } from '../../exercises/multiple-choice.js';
import { fingerprintField, fingerprintOf } from '../../exercises/multiple-choice.js';
import { kindNamed } from '../../exercises/registry.js';
import { ButtonKind } from '../../framework/buttons.js';
import type { Context } from '../../framework/command.js';
import { onPress } from '../../framework/command.js';
import type { Button, Reply } from '../../framework/reply.js';
import { findCommand, prepareCommand } from '../../framework/requests.js';
import { choiceField, integerField } from '../../text/fields.js';
import { code, paragraphs } from '../../text/format.js';
import { POSTED_QUESTIONS } from './legacy.js';
import { LESSONS, readLesson } from './lessons/index.js';
import type { Topic } from './topics.js';
import { QUESTIONS_OF, TOPICS } from './topics.js';

const topicField = choiceField(TOPICS);
/** Which of a lesson's questions, and in which round. Each round has other words. */
const place = { topic: topicField, index: integerField(0, 1), round: integerField(0, 999_999_999) };
type Place = { topic: Topic; index: number; round: number };
const chosen = { ...place, fingerprint: fingerprintField, choice: integerField(0, 4) };

const openLesson = new ButtonKind('learn.open', { topic: topicField }, 'in-place');
const tryExample = new ButtonKind('learn.try', { topic: topicField }, 'beside');
const trySteps = new ButtonKind('learn.steps', { topic: topicField }, 'beside');
const ask = new ButtonKind('learn.ask', place, 'in-place');
/** A whole channel may read a lesson, so its questions open in a private message, and stay in that. */
const openQuestions = new ButtonKind('learn.questions', { topic: topicField }, 'privately');
const answerInPlace = new ButtonKind('learn.choose', chosen, 'in-place');
/** Lessons no longer post this button: see legacy.ts. */
const answerInLesson = new ButtonKind('learn.answer', chosen, 'privately');

const kindAt = ({ topic, index }: Place): ExerciseKind => kindNamed(QUESTIONS_OF[topic][index]);

/** The words are so short that this needs no thread. */
function questionAt(at: Place): Question {
  return kindAt(at).make('easy', String(at.round)) as Question;
}

function pose(at: Place): { text: string; buttons: Button[][] } {
  const question = questionAt(at);
  const fingerprint = fingerprintOf(question);
  return {
    text: `**Question ${at.index + 1} of ${QUESTIONS_OF[at.topic].length}.** ${question.text}`,
    buttons: [
      question.choices.map(({ label }, choice) =>
        answerInPlace.button(label, { ...at, fingerprint, choice }, { style: 'primary' }),
      ),
    ],
  };
}

async function judge({ fingerprint, choice, ...at }: Place & { fingerprint: string; choice: number }): Promise<Reply> {
  const question = [questionAt(at), POSTED_QUESTIONS[kindAt(at).name]].find(
    (each) => each && fingerprintOf(each) === fingerprint,
  );
  if (!question) {
    const posed = pose(at);
    return { ...posed, text: paragraphs('That question has changed since it was posted. Here it is now.', posed.text) };
  }
  const next = TOPICS[TOPICS.indexOf(at.topic) + 1];
  const isLast = at.index === QUESTIONS_OF[at.topic].length - 1;
  const onward = isLast
    ? next && openLesson.button('Next lesson', { topic: next }, { style: 'primary' })
    : ask.button('Next question', { ...at, index: at.index + 1 }, { style: 'primary' });
  return {
    text: spaced([
      question.text,
      verdictText(kindAt(at).judge(question, choice), kindAt(at).explain(question)),
      ...(onward ? [] : [`That was the last lesson. ${code('/pnw puzzle')} has more to practise on.`]),
    ]),
    buttons: [
      [
        ...(onward ? [onward] : []),
        ask.button('Another like it', { ...at, round: at.round + 1 }),
        openLesson.button('Read again', at),
      ],
    ],
  };
}

/** A blank line between paragraphs, except beside a code block, which has a margin of its own. */
function spaced(parts: string[]): string {
  return parts.join('\n\n').replaceAll('\n\n```', '\n```').replaceAll('```\n\n', '```\n');
}

function attemptOf(topic: Topic, withSteps: boolean | undefined): [string, Record<string, string>] {
  const [name, options] = LESSONS[topic].attempt;
  return [name, withSteps ? { ...options, steps: 'true' } : options];
}

async function runAttempt(topic: Topic, withSteps: boolean, context: Context): Promise<Reply> {
  const [name, options] = attemptOf(topic, withSteps);
  return prepareCommand(name, await findCommand(context.catalog, name), options).run(context);
}

export async function showLesson({ topic }: { topic: Topic }, context: Context): Promise<Reply> {
  const { title, hasSteps, sources, teach } = LESSONS[topic];
  const number = TOPICS.indexOf(topic) + 1;
  const [previous, next] = [TOPICS[number - 2], TOPICS[number]];
  const [name, options] = attemptOf(topic, hasSteps);
  const typed = Object.entries(options).map(([option, value]) => `${option}:${value}`);
  const { paragraphs: body, picture } = await teach(context);
  // Discord shows the picture between the text and the buttons, where it would seem to belong to a question.
  const question = context.chat ? undefined : pose({ topic, index: 0, round: 0 });
  return {
    text: spaced([
      `**${title}** (lesson ${number} of ${TOPICS.length})`,
      ...body,
      paragraphs(
        `Try ${code(`/pnw ${name} ${typed.join(' ')}`)}`,
        `-# More in: ${sources}`,
        // A single command in a terminal has no buttons.
        !context.chat &&
          `-# ${code('pnw prompt')} takes answers.${next ? ` The next lesson is ${code(`/pnw learn topic:${next}`)}.` : ''}`,
      ),
      ...(question ? [question.text] : []),
    ]),
    picture,
    buttons: [
      ...(question?.buttons ?? [[openQuestions.button('Questions', { topic }, { style: 'primary' })]]),
      [
        ...(previous ? [openLesson.button('Previous', { topic: previous })] : []),
        ...(next ? [openLesson.button('Next', { topic: next })] : []),
        tryExample.button('Try it', { topic }),
        ...(hasSteps ? [trySteps.button('Step by step', { topic })] : []),
      ],
    ],
    menu: {
      placeholder: 'Go to a lesson',
      choices: TOPICS.map((each, i) => openLesson.button(`${i + 1}. ${LESSONS[each].title}`, { topic: each })),
    },
  };
}

export const courseActions = [
  onPress(openLesson, 'anyone', showLesson),
  onPress(readLesson, 'anyone', showLesson),
  onPress(tryExample, 'anyone', ({ topic }, context) => runAttempt(topic, false, context)),
  onPress(trySteps, 'anyone', ({ topic }, context) => runAttempt(topic, true, context)),
  onPress(ask, 'anyone', async (at) => pose(at)),
  onPress(openQuestions, 'anyone', async ({ topic }) => pose({ topic, index: 0, round: 0 })),
  onPress(answerInLesson, 'anyone', judge),
  onPress(answerInPlace, 'anyone', judge),
];
