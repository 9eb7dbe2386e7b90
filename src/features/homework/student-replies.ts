import { piecesOf } from '../../engine/numbers.js';
import type { AnswerBox, Key } from '../../exercises/exercise.js';
import { DEFINITION } from '../../exercises/exercise.js';
import { serverOf } from '../../framework/access.js';
import { ButtonKind, keyFields } from '../../framework/buttons.js';
import type { Context } from '../../framework/command.js';
import { onPress } from '../../framework/command.js';
import type { Button, Reply } from '../../framework/reply.js';
import { runTask } from '../../queries/context.js';
import type { Field } from '../../text/fields.js';
import { bigField, integerField } from '../../text/fields.js';
import { code, counted, paragraphs } from '../../text/format.js';
import { readLesson } from '../course/lessons/index.js';
import { lessonOf } from '../course/topics.js';
import { answerBoxOf, keyRows } from '../practice/answering.js';
import { askForWord } from '../words/words.js';
import {
  assignmentId,
  assignmentsHere,
  startAssignment,
  stateText,
  titleOf,
  WHAT_TEACHERS_SEE,
} from './assignment-text.js';
import { isOpen, MOST_OPEN } from './assignments.js';
import { openExercise } from './exercises.js';
import type { QuestionKey, Student, StudentResponse } from './progress.js';
import { answer, standingIn, start } from './progress.js';
import type { HomeworkProgress, Standing } from './records.js';
import { progressIn } from './records.js';
import { rightAnswers } from './results.js';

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
const move = new ButtonKind('homework.move', { ...keyFields, ...asked }, 'board');
const giveUp = new ButtonKind('homework.skip', asked, 'in-place');
const showList = new ButtonKind('homework.list', {}, 'in-place');

const studentOf = ({ caller }: Context): Student => ({ id: caller.id, name: caller.name ?? caller.id });
const toList = (): Button => showList.button('My homework', {});

function scoreText(progress: HomeworkProgress, questions: number): string {
  const right = rightAnswers(progress);
  const answered = progress.answers.length;
  return answered === questions
    ? `${right} of ${questions} right`
    : `${answered} of ${questions} answered, ${right} right`;
}

/** The open question, or else how it ended. */
async function showStanding(standing: Standing, now: number, context: Context, note?: string): Promise<Reply> {
  const { assignment, progress } = standing;
  const { plan } = assignment;
  if (!isOpen(assignment, now)) {
    const score = progress ? ` You had ${scoreText(progress, plan.length)}.` : '';
    return { text: `${titleOf(assignment)} ${stateText(assignment, now)}.${score}`, buttons: [[toList()]] };
  }
  if (!progress) {
    const begin = resume.button('Start', assignment, { style: 'primary' });
    return { text: `You have not started ${titleOf(assignment)}.`, buttons: [[begin]] };
  }
  const exercise = openExercise(standing);
  if (!exercise) {
    return { text: `**Finished** ${titleOf(assignment)}: ${scoreText(progress, plan.length)}.`, buttons: [[toList()]] };
  }
  const key = { id: assignment.id, startedAt: progress.startedAt, index: progress.answers.length };
  const { text, picture, choices, keys, verb = 'Answer' } = await runTask(context, 'quick', 'exercises.show', exercise);
  const choosing = choices?.map((label, choice) => choose.button(label, { ...key, choice }, { style: 'primary' }));
  const topic = lessonOf(plan[key.index]);
  const heading = `${titleOf(assignment)}, question ${key.index + 1} of ${plan.length}`;
  if (keys) {
    // Homework has no hints, so a board that will not come out needs a way on.
    const toButton = (each: Key): Button | undefined =>
      each.isHint ? undefined : move.button(each.label, { ...each, ...key }, each);
    const tools = [type.button(verb, key), giveUp.button('Give up', key, { style: 'danger' }), toList()];
    return { text: paragraphs(heading, text, note), buttons: keyRows(keys, toButton, tools) };
  }
  return {
    text: paragraphs(heading, text, note || DEFINITION),
    picture,
    buttons: [
      choosing ?? [type.button(verb, key, { style: 'primary' })],
      [...(topic ? [readLesson.button('Read the lesson', { topic })] : []), toList()],
    ],
  };
}

async function open({ id }: { id: string }, context: Context): Promise<Reply> {
  const now = Date.now();
  return showStanding(await start(context, { guildId: serverOf(context), id }, studentOf(context), now), now, context);
}

async function judge(key: QuestionKey & { id: string }, attempt: StudentResponse, context: Context): Promise<Reply> {
  const now = Date.now();
  const { verdict, slip, ...standing } = await answer(
    context,
    { ...key, guildId: serverOf(context) },
    studentOf(context),
    attempt,
    now,
  );
  const onward = await showStanding(standing, now, context, slip ?? (verdict?.goesOn ? verdict.why : undefined));
  if (slip) return onward;
  if (!verdict) {
    const reason = isOpen(standing.assignment, now) ? 'that question is no longer open' : 'it came too late';
    return { ...onward, text: paragraphs(`That answer was not counted: ${reason}.`, onward.text) };
  }
  if (verdict.goesOn) return onward;
  const { text } = verdict;
  if (standing.progress?.open) return { text, buttons: [[resume.button('Next question', key, { style: 'primary' })]] };
  return { ...onward, text: `${text}\n\n${onward.text}` };
}

async function questionBox({ id }: { id: string }, context: Context): Promise<AnswerBox> {
  const exercise = openExercise(await standingIn(context, { guildId: serverOf(context), id }, context.caller.id));
  return exercise ? answerBoxOf(exercise, context) : {};
}

export async function listHomework(_: object, context: Context): Promise<Reply> {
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

export const studentActions = [
  onPress(startAssignment, 'anyone', open),
  onPress(resume, 'anyone', open),
  onPress(choose, 'anyone', ({ choice, ...key }, context) => judge(key, choice, context)),
  onPress(type, 'anyone', (key, context, typed) => judge(key, typed, context), questionBox),
  onPress(move, 'anyone', ({ move, ...key }, context) => judge(key, { move }, context)),
  onPress(giveUp, 'anyone', (key, context) => judge(key, { givesUp: true }, context)),
  onPress(showList, 'anyone', listHomework),
];
