import { piecesOf } from '../src/engine/numbers.js';
import { DEFINITION } from '../src/exercises/question-text.js';
import { readLesson } from '../src/features/course/lessons/index.js';
import { serverOf } from '../src/features/daily/servers.js';
import {
  assignmentId,
  assignmentsHere,
  startAssignment,
  stateText,
  titleOf,
  WHAT_TEACHERS_SEE,
} from '../src/features/homework/assignment-text.js';
import { isOpen, MOST_OPEN } from '../src/features/homework/assignments.js';
import { type Attempt, labelsOf, lessonOf, textOf } from '../src/features/homework/exercises.js';
import { answer, type QuestionKey, type Standing, type Student, start } from '../src/features/homework/progress.js';
import { type Progress, progressIn } from '../src/features/homework/records.js';
import { rightAnswers } from '../src/features/homework/results.js';
import { askForWord } from '../src/features/words/words.js';
import { ButtonKind, bigField, type Field, integerField } from '../src/framework/buttons.js';
import { type Context, defineCommand, onPress } from '../src/framework/command.js';
import type { Button, Reply } from '../src/framework/reply.js';
import { code, counted, paragraphs } from '../src/text/format.js';

/** A student's list looks this far back for results of theirs. */
const CLOSED_SHOWN = 3;

const timeField: Field<number> = {
  write: (time) => bigField.write(BigInt(time)),
  read: (text) => Number(bigField.read(text)),
};
const asked = { id: assignmentId, startedAt: timeField, index: integerField(0, 99) };

const resume = new ButtonKind('homework.resume', { id: assignmentId }, 'in-place');
const choose = new ButtonKind('homework.choose', { ...asked, choice: integerField(0, 4) }, 'in-place');
const type = new ButtonKind('homework.type', asked, 'in-place', askForWord('Homework'));
const showList = new ButtonKind('homework.list', {}, 'in-place');

const studentOf = ({ caller }: Context): Student => ({ id: caller.id, name: caller.name ?? caller.id });
const toList = (): Button => showList.button('My homework', {});

function scoreText(progress: Progress, questions: number): string {
  const right = rightAnswers(progress);
  const answered = progress.answers.length;
  return answered === questions
    ? `${right} of ${questions} right`
    : `${answered} of ${questions} answered, ${right} right`;
}

/** The open question, or else how it ended. */
function showStanding({ assignment, progress }: Standing, now: number): Reply {
  const { plan } = assignment;
  if (!isOpen(assignment, now)) {
    const score = progress ? ` You had ${scoreText(progress, plan.length)}.` : '';
    return { text: `${titleOf(assignment)} ${stateText(assignment, now)}.${score}`, buttons: [[toList()]] };
  }
  if (!progress) {
    const begin = resume.button('Start', assignment, { style: 'primary' });
    return { text: `You have not started ${titleOf(assignment)}.`, buttons: [[begin]] };
  }
  if (!progress.open) {
    return { text: `**Finished** ${titleOf(assignment)}: ${scoreText(progress, plan.length)}.`, buttons: [[toList()]] };
  }
  const key = { id: assignment.id, startedAt: progress.startedAt, index: progress.answers.length };
  const choices = labelsOf(progress.open).map((label, choice) =>
    choose.button(label, { ...key, choice }, { style: 'primary' }),
  );
  const topic = lessonOf(plan[key.index]);
  return {
    text: paragraphs(
      `${titleOf(assignment)}, question ${key.index + 1} of ${plan.length}`,
      textOf(progress.open),
      DEFINITION,
    ),
    buttons: [
      choices.length > 0 ? choices : [type.button('Answer', key, { style: 'primary' })],
      [...(topic ? [readLesson.button('Read the lesson', { topic })] : []), toList()],
    ],
  };
}

async function open({ id }: { id: string }, context: Context): Promise<Reply> {
  const now = Date.now();
  return showStanding(await start(context, { guildId: serverOf(context), id }, studentOf(context), now), now);
}

async function judge(key: QuestionKey & { id: string }, attempt: Attempt, context: Context): Promise<Reply> {
  const now = Date.now();
  const { verdict, ...standing } = await answer(
    context,
    { ...key, guildId: serverOf(context) },
    studentOf(context),
    attempt,
    now,
  );
  const onward = showStanding(standing, now);
  if (!verdict) {
    const reason = isOpen(standing.assignment, now) ? 'that question is no longer open' : 'it came too late';
    return { ...onward, text: paragraphs(`That answer was not counted: ${reason}.`, onward.text) };
  }
  const text = paragraphs(textOf(verdict.exercise), verdict.explanation);
  if (standing.progress?.open) return { text, buttons: [[resume.button('Next question', key, { style: 'primary' })]] };
  return { ...onward, text: `${text}\n\n${onward.text}` };
}

async function list(_: object, context: Context): Promise<Reply> {
  const now = Date.now();
  const all = await assignmentsHere(context);
  const due = all.filter((each) => isOpen(each, now)).sort((a, b) => a.dueAt - b.dueAt);
  const closed = all.filter((each) => !isOpen(each, now)).slice(0, CLOSED_SHOWN);
  const standings = await Promise.all(
    [...due, ...closed].map(async (assignment) => ({
      assignment,
      progress: await context.services.records.get(progressIn(assignment), context.caller.id),
    })),
  );
  const lines = standings
    .filter(({ assignment, progress }) => progress || isOpen(assignment, now))
    .map(({ assignment, progress }) => {
      const { length } = assignment.plan;
      const done = progress ? scoreText(progress, length) : `${counted(length, 'question')}, not started`;
      return `- ${titleOf(assignment)}: ${done}; ${stateText(assignment, now)}`;
    });
  const toDo = standings.slice(0, due.length).filter(({ progress }) => !progress || progress.open);
  const buttons = toDo.map(({ assignment, progress }) =>
    resume.button(`${progress ? 'Continue' : 'Start'}: ${assignment.title}`, assignment, { style: 'primary' }),
  );
  return {
    text: paragraphs(
      toDo.length > 0
        ? `**${counted(toDo.length, 'assignment')} to do**`
        : `**No homework to do** in this server. ${code('/pnw learn')} and ${code('/pnw puzzle')} have questions to practise on.`,
      ...lines,
      toDo.some(({ progress }) => !progress) && `-# ${WHAT_TEACHERS_SEE}`,
    ),
    // Teachers who assign in the same instant can pass the limit, and Discord would refuse a sixth row.
    buttons: piecesOf(buttons.slice(0, MOST_OPEN), 5),
  };
}

export default defineCommand({
  summary: 'Your open assignments, and how far you are',
  example: '',
  options: {},
  terminal: 'never',
  private: true,
  run: list,
  actions: [
    onPress(startAssignment, open),
    onPress(resume, open),
    onPress(choose, ({ choice, ...key }, context) => judge(key, choice, context)),
    onPress(type, (key, context, typed) => judge(key, typed, context)),
    onPress(showList, list),
  ],
});
