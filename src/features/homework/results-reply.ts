import { ButtonKind } from '../../framework/buttons.js';
import type { Context } from '../../framework/command.js';
import { onPress } from '../../framework/command.js';
import type { Role } from '../../framework/options.js';
import type { Reply } from '../../framework/reply.js';
import { UserError } from '../../text/errors.js';
import { choiceField } from '../../text/fields.js';
import { counted, figure, paragraphs } from '../../text/format.js';
import { inertName } from '../../text/names.js';
import { sheetFiles } from '../sheets/sheets.js';
import { sectionOf } from './assigning.js';
import {
  assignmentId,
  assignmentsHere,
  contentsText,
  roleText,
  stateText,
  suggestTitles,
  titleOf,
} from './assignment-text.js';
import { assignmentGone } from './assignments.js';
import { gradebookOf } from './gradebook.js';
import type { Assignment } from './records.js';
import type { KindResult, StudentResult } from './results.js';
import { ADDED_LATER, hardestKinds, sheetOf, studentResults } from './results.js';
import { checkHasAny, findAssignment, ownFirst, ownOrAll, titleKey, uniqueNames } from './titles.js';

const MOST_KINDS_SHOWN = 3;
const MOST_STUDENTS_SHOWN = 12;
const MOST_IN_MENU = 25;
/** In place of a title, for the gradebook. */
const ALL = 'all';

const show = new ButtonKind('class-results.show', { id: assignmentId }, 'in-place');
const gradebook = new ButtonKind('class-results.gradebook', { of: choiceField(['own', 'server']) }, 'privately');

function kindLine({ skill, numbers, answered, right }: KindResult): string {
  const places = `${numbers.length === 1 ? 'question' : 'questions'} ${numbers.join(', ')}`;
  return `- ${skill} (${places}): ${figure(right)} of ${figure(answered)} right, ${Math.round((100 * right) / answered)}%`;
}

function studentLines(students: StudentResult[], questions: number): string[] {
  const shown = students.toSorted((a, b) => a.right - b.right).slice(0, MOST_STUDENTS_SHOWN);
  const rest = students.length - shown.length;
  return [
    ...shown.map(
      ({ name, answers, right, attempt }) =>
        `- ${inertName(name)}: ${answers.length} of ${questions} answered, ${right} right${attempt ? ` (attempt ${attempt})` : ''}`,
    ),
    ...(rest > 0 ? [`- and ${figure(rest)} more, in the sheet`] : []),
  ];
}

async function showResults(assignment: Assignment, all: Assignment[], context: Context): Promise<Reply> {
  const students = await studentResults(context.services.records, assignment);
  const questions = assignment.plan.length;
  const finished = students.filter(({ answers }) => answers.length === questions).length;
  const kinds = hardestKinds(assignment, students).slice(0, MOST_KINDS_SHOWN);
  const names = uniqueNames(all);
  const others = ownFirst(all, context.caller.id)
    .filter(({ id }) => id !== assignment.id)
    .slice(0, MOST_IN_MENU);
  const turnout = `${counted(students.length, 'student')} started, and ${figure(finished)} finished.`;
  return {
    text: paragraphs(
      `${titleOf(assignment)}${roleText(assignment)}: ${students.length > 0 ? turnout : 'no one has started.'}`,
      `-# ${contentsText(assignment)}; ${stateText(assignment, Date.now())}`,
      kinds.length > 0 && paragraphs('**Questions, the hardest first**', ...kinds.map(kindLine)),
      students.length > 0 && paragraphs('**Students, the fewest right first**', ...studentLines(students, questions)),
    ),
    files: students.length > 0 ? await sheetFiles(context, 'results', sheetOf(assignment, students), ADDED_LATER) : [],
    buttons: [[show.button('Refresh', assignment), gradebook.button('Gradebook', { of: 'own' })]],
    menu:
      others.length > 0
        ? {
            placeholder: 'Another assignment',
            choices: others.map((other) => ({
              ...show.button(names.get(other.id) ?? other.title, other),
              description: contentsText(other),
            })),
          }
        : undefined,
  };
}

async function showGradebook(some: Assignment[], all: Assignment[], context: Context): Promise<Reply> {
  const rows = await gradebookOf(context.services.records, some);
  const left = all.length - some.length;
  return {
    text: paragraphs(
      `**Gradebook:** ${counted(rows.length - 1, 'student')}, ${counted(some.length, 'assignment')}.`,
      'A cell holds the number of right answers, and is empty where the student never started.',
      left > 0 && `-# It leaves out ${counted(left, 'assignment')} of other teachers or roles.`,
    ),
    files: rows.length > 1 ? await sheetFiles(context, 'gradebook', rows) : [],
    buttons: left > 0 ? [[gradebook.button('Whole server', { of: 'server' })]] : [],
  };
}

/** Those of format 2 are no one's, so they may be this teacher's. */
function forGradebook(all: Assignment[], { caller }: Context): Assignment[] {
  const own = ownOrAll(all, caller.id);
  return all.filter((each) => own.includes(each) || !each.teacherId);
}

export async function resultsReply(
  { assignment: name, role }: { assignment?: string; role?: Role },
  context: Context,
): Promise<Reply> {
  const { id: teacherId } = context.caller;
  const all = await assignmentsHere(context);
  checkHasAny(all);
  const some = role ? all.filter((each) => each.role?.id === sectionOf(role, each.guildId)?.id) : all;
  if (some.length === 0) throw new UserError(`No assignment here is for <@&${role?.id}>.`);
  if (name === undefined) return showResults(ownOrAll(some, teacherId)[0], all, context);
  // An assignment may itself be called "all". The gradebook is then one button away.
  if (titleKey(name) === ALL && !some.some(({ title }) => titleKey(title) === ALL))
    return showGradebook(role ? some : forGradebook(all, context), all, context);
  return showResults(findAssignment(some, name, teacherId), all, context);
}

export async function suggestResults(typed: string, context: Context): Promise<string[]> {
  return [...new Set([...(ALL.startsWith(titleKey(typed)) ? [ALL] : []), ...(await suggestTitles(typed, context))])];
}

export const resultsActions = [
  onPress(gradebook, 'teacher', async ({ of }, context) => {
    const all = await assignmentsHere(context);
    return showGradebook(of === 'own' ? forGradebook(all, context) : all, all, context);
  }),
  onPress(show, 'teacher', async ({ id }, context) => {
    const all = await assignmentsHere(context);
    const assignment = all.find((each) => each.id === id);
    if (!assignment) throw assignmentGone();
    return showResults(assignment, all, context);
  }),
];
