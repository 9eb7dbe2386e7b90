import {
  assignmentId,
  assignmentOption,
  assignmentsHere,
  contentsText,
  stateText,
  suggestTitles,
  titleOf,
} from '../../src/features/homework/assignment-text.js';
import { assignmentGone, findAssignment } from '../../src/features/homework/assignments.js';
import type { Assignment } from '../../src/features/homework/records.js';
import {
  hardestKinds,
  type KindResult,
  type StudentResult,
  sheetOf,
  studentResults,
} from '../../src/features/homework/results.js';
import { ButtonKind } from '../../src/framework/buttons.js';
import { type Context, defineCommand, onPress } from '../../src/framework/command.js';
import { optional } from '../../src/framework/options.js';
import type { Reply } from '../../src/framework/reply.js';
import { counted, figure, paragraphs } from '../../src/text/format.js';
import { inertName } from '../../src/text/names.js';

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

export default defineCommand({
  summary: 'Who did how much, what was hardest, and a sheet',
  example: 'assignment:Week 1',
  options: { assignment: optional(assignmentOption('Its title: the newest by default')) },
  suggestions: { assignment: suggestTitles },
  terminal: 'never',
  private: true,
  async run({ assignment: title }, context) {
    const all = await assignmentsHere(context);
    return showResults(findAssignment(all, title), all, context);
  },
  actions: [
    onPress(show, async ({ id }, context) => {
      const all = await assignmentsHere(context);
      const assignment = all.find((each) => each.id === id);
      if (!assignment) throw assignmentGone();
      return showResults(assignment, all, context);
    }),
  ],
});
