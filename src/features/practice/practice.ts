import { pick } from '../../engine/numbers.js';
import type { Answer, Exercise } from '../../exercises/exercise.js';
import { DEFINITION, LEVELS } from '../../exercises/exercise.js';
import { exerciseField, kindNamed } from '../../exercises/registry.js';
import { ButtonKind } from '../../framework/buttons.js';
import type { Context } from '../../framework/command.js';
import { onPress } from '../../framework/command.js';
import type { Button, Reply } from '../../framework/reply.js';
import { runTask } from '../../queries/context.js';
import { makeExercise } from '../../queries/exercises.js';
import type { State } from '../../text/fields.js';
import { choiceField, integerField, optionalField } from '../../text/fields.js';
import { paragraphs } from '../../text/format.js';
import { PUZZLE_KINDS, QUESTIONS_OF } from '../course/topics.js';
import { askForWord } from '../words/words.js';

/** The puzzles come before the lessons' questions. */
export const PRACTICE_KINDS = [...PUZZLE_KINDS, ...Object.values(QUESTIONS_OF).flat()];
const MIX = PUZZLE_KINDS.filter((name) => kindNamed(name).isInMix);

/** What was asked for, which `Another` asks for again. */
const practiceOptions = { kind: optionalField(choiceField(PRACTICE_KINDS)), level: choiceField(LEVELS) };
type PracticeOptions = State<typeof practiceOptions>;
const posed = { puzzle: exerciseField, ...practiceOptions };
type Posed = State<typeof posed>;

const another = new ButtonKind('puzzle.another', practiceOptions, 'beside');
const answer = new ButtonKind('puzzle.answer', posed, 'privately', askForWord('Practice puzzle'));
const goOn = new ButtonKind('puzzle.next', posed, 'in-place', askForWord('Practice puzzle'));
const choose = new ButtonKind('puzzle.choose', { ...posed, choice: integerField(0, 4) }, 'privately');
const hint = new ButtonKind('puzzle.hint', { puzzle: exerciseField }, 'privately');
const solution = new ButtonKind('puzzle.solution', { puzzle: exerciseField }, 'privately');

/** A kind outside the mix must have been asked for, so a button has no need to name it twice. */
function anotherButton({ kind, level, puzzle }: Posed, style?: 'primary'): Button {
  return another.button('Another', { kind: MIX.includes(puzzle.kind) ? kind : puzzle.kind, level }, { style });
}

async function show(state: Posed, context: Context, typing = answer): Promise<Reply> {
  const { text, picture, choices, verb = 'Answer' } = await runTask(context, 'quick', 'exercises.show', state.puzzle);
  return {
    text: paragraphs(`**Practice puzzle** (${state.level})`, text, typing === answer && DEFINITION),
    picture,
    buttons: [
      choices?.map((label, choice) => choose.button(label, { ...state, choice }, { style: 'primary' })) ?? [
        typing.button(verb, state, { style: 'primary' }),
      ],
      [hint.button('Hint', state), solution.button('Solution', state), anotherButton(state)],
    ],
  };
}

export async function pose({ kind, level }: PracticeOptions, context: Context): Promise<Reply> {
  const puzzle = await makeExercise(context, kind ?? pick(MIX, Math.random), level);
  return show({ kind: MIX.find((each) => each === kind), level, puzzle }, context);
}

export async function takeAnswer(state: Posed, context: Context, given: Answer): Promise<Reply> {
  const { right, why, next, goesOn } = await runTask(context, 'quick', 'exercises.judge', state.puzzle, given);
  const onward = [[anotherButton(state, 'primary')]];
  if (next) return { ...(await show({ ...state, puzzle: next }, context, goOn)), ...(!goesOn && { buttons: onward }) };
  if (right) return { text: `**Right!** ${why}`, buttons: onward };
  return { text: `**Not yet.** ${why}`, buttons: (await show(state, context)).buttons };
}

export async function showHint({ puzzle }: { puzzle: Exercise }, context: Context): Promise<Reply> {
  return { text: `**Hint.** ${await runTask(context, 'quick', 'exercises.hint', puzzle)}` };
}

export async function showSolution({ puzzle }: { puzzle: Exercise }, context: Context): Promise<Reply> {
  return { text: `**Solution.** ${await runTask(context, 'quick', 'exercises.explain', puzzle)}` };
}

export const practiceActions = [
  onPress(another, 'anyone', pose),
  onPress(answer, 'anyone', takeAnswer),
  onPress(goOn, 'anyone', takeAnswer),
  onPress(choose, 'anyone', (state, context) => takeAnswer(state, context, state.choice)),
  onPress(hint, 'anyone', showHint),
  onPress(solution, 'anyone', showSolution),
];
