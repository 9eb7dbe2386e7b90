import { DEFINITION } from '../../exercises/exercise.js';
import { ButtonKind } from '../../framework/buttons.js';
import type { Button, Reply } from '../../framework/reply.js';
import type { Records } from '../../store/records.js';
import { choiceField, integerField, textField } from '../../text/fields.js';
import { code, counted, figure, paragraphs } from '../../text/format.js';
import { timestamp } from '../../text/time.js';
import { planText } from '../course/plans.js';
import { DAYS_KEPT, participantsOf, type Step, votesOn } from './quizzes.js';
import type { Participant, Quiz } from './records.js';

const BAR_CELLS = 10;

const id = textField(/^[0-9a-f]{12}$/);
/** The number of the question that the card showed. */
const asked = integerField(0, 99);

export const choose = new ButtonKind('class-quiz.choose', { id, asked, choice: integerField(0, 4) }, 'privately');
export const takeStep = new ButtonKind(
  'class-quiz.step',
  { id, asked, step: choiceField<Step>(['next', 'reveal', 'end']) },
  'for-all',
);
export const showScore = new ButtonKind('class-quiz.score', { id }, 'privately');
export const showSheet = new ButtonKind('class-quiz.sheet', { id }, 'privately');

const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);
const stepButton = (label: string, quiz: Quiz, step: Step): Button => takeStep.button(label, { ...quiz, step });
const heading = ({ asked, questions }: Quiz): string => `**Quiz, question ${asked} of ${questions.length}**`;

/** Even one in 300 fills a cell, so an empty bar means that no one did. */
function bar(part: number, whole: number): string {
  const filled = part === 0 ? 0 : Math.max(1, Math.round((BAR_CELLS * part) / whole));
  return code('█'.repeat(filled).padEnd(BAR_CELLS, '░'));
}

function readyCard(quiz: Quiz): Reply {
  const { topic, level, questions, seconds } = quiz;
  return {
    text: paragraphs(
      `**Quiz:** ${planText(topic, level, questions.length)}${seconds ? `, with ${seconds} seconds for each` : ''}.`,
      'It begins when the teacher presses Start. Answer with the buttons; you can change your mind until the answer is revealed. The class sees only how many chose what.',
      `-# The teacher will see your name, username, id and answers. They are deleted after ${DAYS_KEPT} days, or with ${code('/pnw forget')}.`,
    ),
    buttons: [[takeStep.button('Start', { ...quiz, step: 'next' }, { style: 'primary' })]],
  };
}

function questionCard(quiz: Quiz, participants: Participant[]): Reply {
  const { asked, closesAt, lacksAccess } = quiz;
  const { text, choices } = quiz.questions[asked - 1];
  const count = lacksAccess
    ? 'I lack View Channel here, so this message changes only when the teacher presses a button.'
    : `**${counted(sum(votesOn(quiz, asked - 1, participants)), 'answer')}** so far.`;
  return {
    text: paragraphs(
      heading(quiz),
      text,
      closesAt ? `${count} Closes ${timestamp(closesAt, 'R')}.` : count,
      DEFINITION,
      '-# Only the teacher will see what you chose.',
    ),
    buttons: [
      choices.map(({ label }, choice) => choose.button(label, { ...quiz, choice }, { style: 'primary' })),
      [stepButton('Reveal', quiz, 'reveal')],
    ],
  };
}

function revealedCard(quiz: Quiz, participants: Participant[]): Reply {
  const { text, choices, right } = quiz.questions[quiz.asked - 1];
  const votes = votesOn(quiz, quiz.asked - 1, participants);
  const total = sum(votes);
  const mostWrong = Math.max(...votes.toSpliced(right, 1));
  const commonest = choices.find((_, i) => i !== right && votes[i] === mostWrong && mostWrong > 0);
  const isLast = quiz.asked === quiz.questions.length;
  return {
    text: paragraphs(
      `${heading(quiz)}: ${total > 0 ? `${figure(votes[right])} of ${figure(total)} right` : 'no one answered'}`,
      text,
      ...choices.map(
        ({ label }, i) =>
          `${bar(votes[i], total)} **${label}**: ${counted(votes[i], 'vote')}${i === right ? ' ✓' : ''}`,
      ),
      `**The answer is ${choices[right].label}.** ${choices[right].why}`,
      commonest && `**Why not ${commonest.label}?** ${commonest.why}`,
    ),
    buttons: [[stepButton('Next', quiz, 'next'), ...(isLast ? [] : [stepButton('End quiz', quiz, 'end')])]],
  };
}

function endedCard(quiz: Quiz, participants: Participant[]): Reply {
  const lines = quiz.questions.slice(0, quiz.asked).map(({ skill, right }, i) => {
    const votes = votesOn(quiz, i, participants);
    return `${bar(votes[right], sum(votes))} ${i + 1}. ${skill}: ${figure(votes[right])} of ${figure(sum(votes))} right`;
  });
  return {
    text: paragraphs(
      `**The quiz is over.** ${counted(participants.length, 'student')} took part.`,
      ...lines,
      `-# Scores are private, and are kept until ${timestamp(quiz.expiresAt, 'D')}.`,
    ),
    buttons: [[showScore.button('My score', quiz, { style: 'primary' }), showSheet.button('Sheet', quiz)]],
  };
}

const CARDS = { ready: readyCard, asking: questionCard, revealed: revealedCard, ended: endedCard };

/** The quiz's one public message, as it should be now. */
export async function cardOf(records: Records, quiz: Quiz): Promise<Reply> {
  return CARDS[quiz.phase](quiz, quiz.phase === 'ready' ? [] : await participantsOf(records, quiz));
}
