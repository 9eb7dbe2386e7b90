import { piecesOf } from '../../engine/numbers.js';
import type { Context } from '../../framework/command.js';
import type { Reply } from '../../framework/reply.js';
import { code, counted, paragraphs } from '../../text/format.js';
import { assignmentsHere, resume, stateText, titleOf, WHAT_TEACHERS_SEE } from './assignment-text.js';
import { isFor, isOpen, MOST_OPEN } from './assignments.js';
import { type HomeworkProgress, progressIn } from './records.js';
import { rightAnswers } from './results.js';
import { review } from './review.js';

/** A student's list looks this far back for results of theirs. */
const CLOSED_SHOWN = 3;

export function scoreText(progress: HomeworkProgress, questions: number): string {
  const right = rightAnswers(progress);
  const answered = progress.answers.length;
  return answered === questions
    ? `${right} of ${questions} right`
    : `${answered} of ${questions} answered, ${right} right`;
}

export async function listHomework(_: object, context: Context): Promise<Reply> {
  const now = Date.now();
  const all = (await assignmentsHere(context)).filter((each) => isFor(each, context.caller));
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
  const reviews = standings
    .filter((standing) => standing.progress?.answers.length && !toDo.includes(standing))
    .map(({ assignment: { id, title } }) => review.button(`Review: ${title}`, { id, index: 0 }));
  return {
    text: paragraphs(
      toDo.length > 0
        ? `**${counted(toDo.length, 'assignment')} to do**`
        : `**No homework to do** in this server. ${code('/pnw learn')} and ${code('/pnw puzzle')} have questions to practise on.`,
      ...lines,
      toDo.some(({ progress }) => !progress) && `-# ${WHAT_TEACHERS_SEE}`,
    ),
    // Discord would refuse a sixth row.
    buttons: piecesOf([...buttons, ...reviews].slice(0, MOST_OPEN), 5),
  };
}
