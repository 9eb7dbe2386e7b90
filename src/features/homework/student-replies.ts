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
import { paragraphs } from '../../text/format.js';
import { readLesson } from '../course/lessons/index.js';
import { lessonOf } from '../course/topics.js';
import { answerBoxOf, keyRows } from '../practice/answering.js';
import { askForWord } from '../words/words.js';
import { assignmentId, resume, showList, startAssignment, stateText, titleOf, toList } from './assignment-text.js';
import { isFor, isOpen } from './assignments.js';
import { noteCard } from './card.js';
import { openExercise } from './exercises.js';
import { showPreview, startAsStudent, turnPreview } from './preview.js';
import type { QuestionKey, Student, StudentResponse } from './progress.js';
import { answer, standingIn, start } from './progress.js';
import type { Standing } from './records.js';
import { review, showReview } from './review.js';
import { listHomework, scoreText } from './student-list.js';

const timeField: Field<number> = {
  write: (time) => bigField.write(BigInt(time)),
  read: (text) => Number(bigField.read(text)),
};
const asked = { id: assignmentId, startedAt: timeField, index: integerField(0, 99) };

const choose = new ButtonKind('homework.choose', { ...asked, choice: integerField(0, 4) }, 'in-place');
const type = new ButtonKind('homework.type', asked, 'in-place', askForWord('Homework'));
const move = new ButtonKind('homework.move', { ...keyFields, ...asked }, 'board');
const giveUp = new ButtonKind('homework.skip', asked, 'in-place');

const studentOf = ({ caller }: Context): Student => ({ ...caller, name: caller.name ?? caller.id });

/** The open question, or else how it ended. */
async function showStanding(standing: Standing, now: number, context: Context, note?: string): Promise<Reply> {
  const { assignment, progress } = standing;
  const { plan } = assignment;
  const afterwards = [
    [
      ...(progress?.answers.length
        ? [review.button('Review', { id: assignment.id, index: 0 }, { style: 'primary' })]
        : []),
      toList(),
    ],
  ];
  if (!isOpen(assignment, now)) {
    const score = progress ? ` You had ${scoreText(progress, plan.length)}.` : '';
    return { text: `${titleOf(assignment)} ${stateText(assignment, now)}.${score}`, buttons: afterwards };
  }
  if (!progress) {
    const begin = resume.button('Start', assignment, { style: 'primary' });
    return { text: `You have not started ${titleOf(assignment)}.`, buttons: [[begin]] };
  }
  const exercise = openExercise(standing);
  if (!exercise) {
    return { text: `**Finished** ${titleOf(assignment)}: ${scoreText(progress, plan.length)}.`, buttons: afterwards };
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

/** A teacher gets a preview, and joins the sheet only by asking to. */
async function openOrPreview({ id }: { id: string }, context: Context, isOnCard: boolean): Promise<Reply> {
  const { caller, chat } = context;
  const { assignment, progress } = await standingIn(context, { guildId: serverOf(context), id }, caller.id);
  // Format 2 did not store where a card is.
  if (isOnCard && !assignment.card && chat?.pressed?.holdsButton && !chat.pressed.isPrivate)
    await noteCard(context, assignment, chat.pressed.id);
  const teaches = caller.id === assignment.teacherId || caller.managesMessages;
  if (progress || !teaches || !isOpen(assignment, Date.now())) return open({ id }, context);
  const joinable = isFor(assignment, caller) ? id : undefined;
  return showPreview({ ...assignment, id: joinable, count: assignment.plan.length, index: 0 }, context);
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

export const studentActions = [
  onPress(startAssignment, 'anyone', (key, context) => openOrPreview(key, context, true)),
  onPress(resume, 'anyone', (key, context) => openOrPreview(key, context, false)),
  onPress(startAsStudent, 'anyone', open),
  onPress(turnPreview, 'anyone', (state, context) => showPreview(state, context)),
  onPress(review, 'anyone', showReview),
  onPress(choose, 'anyone', ({ choice, ...key }, context) => judge(key, choice, context)),
  onPress(type, 'anyone', (key, context, typed) => judge(key, typed, context), questionBox),
  onPress(move, 'anyone', ({ move, ...key }, context) => judge(key, { move }, context)),
  onPress(giveUp, 'anyone', (key, context) => judge(key, { givesUp: true }, context)),
  onPress(showList, 'anyone', listHomework),
];
