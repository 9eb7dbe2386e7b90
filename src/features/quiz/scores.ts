import type { Reply } from '../../framework/reply.js';
import type { QueryContext } from '../../queries/context.js';
import { code, counted, paragraphs } from '../../text/format.js';
import { byName, questionHeadings, type SheetCell, sheetFiles } from '../sheets/sheets.js';
import { participantsOf } from './quizzes.js';
import { type Answers, answersTo, type Quiz, type QuizQuestion } from './records.js';

interface Marked extends QuizQuestion {
  chosen?: QuizQuestion['choices'][number];
  isRight: boolean;
}

/** Questions that the teacher never put do not count. */
function marked({ questions, asked }: Quiz, { choices }: Answers): Marked[] {
  return questions.slice(0, asked).map((question, i) => ({
    ...question,
    chosen: question.choices[choices[i] ?? -1],
    isRight: choices[i] === question.right,
  }));
}

const rightIn = (marks: Marked[]): number => marks.filter(({ isRight }) => isRight).length;

function markText({ chosen, isRight, choices, right }: Marked): string {
  if (!chosen) return 'no answer.';
  return isRight
    ? 'right.'
    : `you chose ${code(chosen.value)}, and it was ${code(choices[right].value)}. ${chosen.why}`;
}

export async function scoreReply({ services }: QueryContext, quiz: Quiz, userId: string): Promise<Reply> {
  const answers = await services.records.get(answersTo(quiz.id), userId);
  if (!answers) return { text: 'I have no answers of yours to this quiz.' };
  const marks = marked(quiz, answers);
  return {
    text: paragraphs(
      `**You had ${rightIn(marks)} of ${marks.length} right.**`,
      ...marks.map((mark, i) => `${i + 1}. ${mark.skill}: ${markText(mark)}`),
    ),
  };
}

export async function sheetReply(context: QueryContext, quiz: Quiz): Promise<Reply> {
  const students = (await participantsOf(context.services.records, quiz)).sort(byName);
  if (students.length === 0) return { text: 'No one answered, so there is no sheet.' };
  const perQuestion = quiz.questions.slice(0, quiz.asked).flatMap(({ skill }, i) => questionHeadings(i + 1, skill));
  const rows = students.map((student): SheetCell[] => {
    const marks = marked(quiz, student);
    const answered = marks.filter(({ chosen }) => chosen).length;
    return [
      ...[student.name, student.username ?? '', student.userId, marks.length, answered, rightIn(marks)],
      ...marks.flatMap(({ given, chosen, isRight, choices, right }) => [
        given,
        chosen?.value ?? '',
        chosen ? Number(isRight) : '',
        choices[right].value,
      ]),
    ];
  });
  const heading = ['Student', 'Username', 'User ID', 'Questions', 'Answered', 'Right', ...perQuestion];
  return {
    text: `**The quiz's sheet** has a row for everyone who answered: ${counted(students.length, 'student')}.`,
    files: await sheetFiles(context, 'quiz', [heading, ...rows]),
  };
}
