import { KINDS, LEVELS, type Puzzle } from '../src/exercises/puzzle.js';
import { CHOICE_LETTERS, DEFINITION, questionText } from '../src/exercises/question-text.js';
import {
  another,
  hiddenActions,
  PRACTICE_KINDS,
  poseHidden,
  type Wish,
  wish,
} from '../src/features/practice/hidden-practice.js';
import { puzzleField } from '../src/features/practice/puzzle-field.js';
import { askForWord } from '../src/features/words/words.js';
import { ButtonKind, checked, integerField } from '../src/framework/buttons.js';
import { type Context, defineCommand, onPress } from '../src/framework/command.js';
import { choiceOption, hidden, optional, withDefault } from '../src/framework/options.js';
import type { Reply } from '../src/framework/reply.js';
import { MAX_KERNEL_LENGTH } from '../src/input/limits.js';
import { parseWord } from '../src/input/words.js';
import { runTask } from '../src/queries/context.js';
import { makePractice } from '../src/queries/exercises.js';
import { paragraphs } from '../src/text/format.js';

type Posed = Wish & { puzzle: Puzzle };

const answer = new ButtonKind(
  'puzzle.answer',
  { puzzle: puzzleField, ...wish },
  'privately',
  askForWord('Practice puzzle'),
);
const choose = new ButtonKind(
  'puzzle.choose',
  { puzzle: puzzleField, ...wish, choice: integerField(0, 4) },
  'privately',
);
const hint = new ButtonKind('puzzle.hint', { puzzle: puzzleField }, 'privately');
const solution = new ButtonKind('puzzle.solution', { puzzle: puzzleField }, 'privately');

function buttonsFor(posed: Posed): Reply['buttons'] {
  const { puzzle } = posed;
  const answering =
    puzzle.kind === 'spot'
      ? puzzle.words.map((_, choice) =>
          choose.button(CHOICE_LETTERS[choice], { ...posed, choice }, { style: 'primary' }),
        )
      : [answer.button('Answer', posed, { style: 'primary' })];
  return [
    answering,
    [hint.button('Hint', posed), solution.button('Solution', posed), another.button('Another', posed)],
  ];
}

async function pose({ kind, level }: Wish, context: Context): Promise<Reply> {
  const chosen = kind ?? KINDS[Math.floor(Math.random() * KINDS.length)];
  if (chosen === 'hidden') return poseHidden(level, context);
  const puzzle = await makePractice(context, chosen, level);
  return {
    text: paragraphs(`**Practice puzzle** (${level})`, questionText(puzzle), DEFINITION),
    buttons: buttonsFor({ puzzle, kind, level }),
  };
}

async function mark(posed: Posed, word: string, context: Context): Promise<Reply> {
  const { right, why } = await runTask(context, 'quick', 'puzzles.judge', posed.puzzle, word);
  return right
    ? { text: `**Right!** ${why}`, buttons: [[another.button('Another', posed, { style: 'primary' })]] }
    : { text: `**Not yet.** ${why}`, buttons: buttonsFor(posed) };
}

export default defineCommand({
  summary: 'A practice puzzle, with a hint and a solution',
  example: 'kind:repair level:medium',
  options: {
    kind: optional(choiceOption('Which kind: any with a single answer by default', PRACTICE_KINDS)),
    level: withDefault(choiceOption('How hard: easy by default', LEVELS), 'easy'),
    hidden,
  },
  terminal: 'prompt',
  run: pose,
  actions: [
    onPress(another, pose),
    ...hiddenActions,
    onPress(answer, (posed, context, typed) => mark(posed, parseWord(typed, MAX_KERNEL_LENGTH), context)),
    onPress(choose, (posed, context) =>
      mark(posed, checked(posed.puzzle.kind === 'spot' ? posed.puzzle.words[posed.choice] : undefined), context),
    ),
    onPress(hint, async ({ puzzle }, context) => ({
      text: `**Hint.** ${await runTask(context, 'quick', 'puzzles.hint', puzzle)}`,
    })),
    onPress(solution, async ({ puzzle }, context) => ({
      text: `**Solution.** ${await runTask(context, 'quick', 'puzzles.solutionText', puzzle)}`,
    })),
  ],
});
