import { serverOf } from '../../framework/access.js';
import { type Context, onPress } from '../../framework/command.js';
import type { Reply } from '../../framework/reply.js';
import { UserError } from '../../text/errors.js';
import { checked } from '../../text/fields.js';
import { cardOf, choose, showScore, showSheet, takeStep } from './card.js';
import { type Editor, refreshSoon, revealAt } from './card-edits.js';
import {
  afterStep,
  createQuiz,
  getQuiz,
  isOpen,
  type QuizOptions,
  type Step,
  saveChoice,
  saveQuiz,
} from './quizzes.js';
import { DEADLINES, type Quiz } from './records.js';
import { scoreReply, sheetReply } from './scores.js';

type Shown = Pick<Quiz, 'id' | 'asked'>;

const editorOf = ({ services, chat }: Context): Editor => ({ services, edit: checked(chat).edit });

/**
 * These buttons stand on a public message, where the framework's check for teachers cannot work. But Discord let this
 * member use /pnw-class, by whatever rule the server has chosen.
 */
function checkIsHost({ teacherId }: Quiz, { caller }: Context): void {
  if (caller.id !== teacherId) throw new UserError('That button is for the teacher who began this quiz.');
}

/** Before the end, a score would give away the answer to the open question. */
function checkHasEnded({ phase }: Quiz): void {
  if (phase !== 'ended') throw new UserError('The quiz is not over yet.');
}

export async function beginQuiz(options: QuizOptions, context: Context): Promise<Reply> {
  const quiz = await createQuiz(context, { guildId: serverOf(context), teacherId: context.caller.id }, options);
  return cardOf(context.services.records, quiz);
}

async function step({ id, asked, step }: Shown & { step: Step }, context: Context): Promise<Reply> {
  const { records } = context.services;
  const { channelId, pressed } = checked(context.chat);
  const quiz = await records.transaction(async (transaction) => {
    const current = await getQuiz(transaction, id, context.caller);
    checkIsHost(current, context);
    // The reply would be private, and the class would not see the step.
    if (!pressed || pressed.isPrivate || pressed.holdsButton === false)
      throw new UserError('The quiz has moved on. Use the buttons that its message has now.');
    const next = asked === current.asked ? afterStep(current, step, Date.now()) : current;
    if (next === current) return current;
    transaction.set(DEADLINES, id, next.closesAt ? { at: next.closesAt } : undefined);
    return saveQuiz(transaction, { ...next, card: current.card ?? { channelId, messageId: pressed.id } });
  });
  if (quiz.closesAt) revealAt(editorOf(context), id, quiz.closesAt);
  return cardOf(records, quiz);
}

async function answer({ id, asked, choice }: Shown & { choice: number }, context: Context): Promise<Reply> {
  const { caller, services, chat } = context;
  const now = Date.now();
  const { quiz, isSaved, replaced } = await services.records.transaction(async (transaction) => {
    const quiz = await getQuiz(transaction, id, caller);
    // Whoever cannot see the quiz's channel is not in the class.
    checked(quiz.card, quiz.card?.messageId === chat?.pressed?.id);
    if (caller.id === quiz.teacherId) throw new UserError('You run this quiz, so your answer is not counted.');
    if (!isOpen(quiz, asked, now)) return { quiz, isSaved: false, replaced: undefined };
    return { quiz, isSaved: true, replaced: await saveChoice(transaction, quiz, caller, choice) };
  });
  if (!isSaved) {
    if (chat?.pressed?.holdsButton) refreshSoon(editorOf(context), id);
    return { text: `**Too late:** question ${asked} is closed, so that press was not counted.` };
  }
  if (replaced === undefined) refreshSoon(editorOf(context), id);
  const { choices } = quiz.questions[asked - 1];
  const change = replaced === undefined || replaced === choice ? '' : `, in place of ${choices[replaced].label}`;
  return {
    text: `Your answer to question ${asked} is **${choices[choice].label}**${change}. You can change it until the reveal.`,
  };
}

export const quizActions = [
  onPress(choose, 'anyone', answer),
  onPress(takeStep, 'anyone', step),
  onPress(showScore, 'anyone', async ({ id }, context) => {
    const quiz = await getQuiz(context.services.records, id, context.caller);
    checkHasEnded(quiz);
    return scoreReply(context, quiz, context.caller.id);
  }),
  onPress(showSheet, 'anyone', async ({ id }, context) => {
    const quiz = await getQuiz(context.services.records, id, context.caller);
    checkIsHost(quiz, context);
    checkHasEnded(quiz);
    return sheetReply(context, quiz);
  }),
];
