import { ButtonKind } from '../../framework/buttons.js';
import type { Context } from '../../framework/command.js';
import { onPress } from '../../framework/command.js';
import type { Reply } from '../../framework/reply.js';
import { counted, figure, paragraphs } from '../../text/format.js';
import { inertName } from '../../text/names.js';
import { assignmentId, assignmentsHere, contentsText, stateText, titleOf } from './assignment-text.js';
import { assignmentGone, findAssignment } from './assignments.js';
import type { Assignment } from './records.js';
import type { KindResult, StudentResult } from './results.js';
import { hardestKinds, sheetOf, studentResults } from './results.js';

const MOST_KINDS_SHOWN = 3;
const MOST_STUDENTS_SHOWN = 12;
const MOST_IN_MENU = 25;

const show = new ButtonKind('class-results.show', { id: assignmentId }, 'in-place');

function kindLine({ skill, numbers, answered, right }: KindResult): string {
  const places = `${numbers.length === 1 ? 'question' : 'questions'} ${numbers.join(', ')}`;
  return `- ${skill} (${places}): ${figure(right)} of ${figure(answered)} right, ${Math.round((100 * right) / answered)}%`;
}

function studentLines(students: StudentResult[], questions: number): string[] {
  const shown = students.toSorted((a, b) => a.right - b.right).slice(0, MOST_STUDENTS_SHOWN);
  const rest = students.length - shown.length;
  return [
    ...shown.map(
      ({ name, answers, right }) => `- ${inertName(name)}: ${answers.length} of ${questions} answered, ${right} right`,
    ),
    ...(rest > 0 ? [`- and ${figure(rest)} more, in the sheet`] : []),
  ];
}

async function showResults(assignment: Assignment, all: Assignment[], context: Context): Promise<Reply> {
  const students = await studentResults(context.services.records, assignment);
  const questions = assignment.plan.length;
  const finished = students.filter(({ answers }) => answers.length === questions).length;
  const kinds = hardestKinds(assignment, students).slice(0, MOST_KINDS_SHOWN);
  const others = all.filter(({ id }) => id !== assignment.id).slice(0, MOST_IN_MENU);
  const turnout = `${counted(students.length, 'student')} started, and ${figure(finished)} finished.`;
  return {
    text: paragraphs(
      `${titleOf(assignment)}: ${students.length > 0 ? turnout : 'no one has started.'}`,
      `-# ${contentsText(assignment)}; ${stateText(assignment, Date.now())}`,
      kinds.length > 0 && paragraphs('**Questions, the hardest first**', ...kinds.map(kindLine)),
      students.length > 0 && paragraphs('**Students, the fewest right first**', ...studentLines(students, questions)),
    ),
    files: students.length > 0 ? [{ name: 'results.csv', content: sheetOf(assignment, students) }] : [],
    buttons: [[show.button('Refresh', assignment)]],
    menu:
      others.length > 0
        ? {
            placeholder: 'Another assignment',
            choices: others.map((other) => ({ ...show.button(other.title, other), description: contentsText(other) })),
          }
        : undefined,
  };
}

export async function resultsReply({ assignment: title }: { assignment?: string }, context: Context): Promise<Reply> {
  const all = await assignmentsHere(context);
  return showResults(findAssignment(all, title), all, context);
}

export const resultsActions = [
  onPress(show, 'teacher', async ({ id }, context) => {
    const all = await assignmentsHere(context);
    const assignment = all.find((each) => each.id === id);
    if (!assignment) throw assignmentGone();
    return showResults(assignment, all, context);
  }),
];
