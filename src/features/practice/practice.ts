import { seededRandom } from '../../engine/listing/seeded-random.js';
import { pick } from '../../engine/numbers.js';
import type { Answer, Exercise, Key, Verdict, View } from '../../exercises/exercise.js';
import { DEFINITION, LEVELS } from '../../exercises/exercise.js';
import type { GridPlay } from '../../exercises/grid/playing.js';
import { isSolved } from '../../exercises/grid/playing.js';
import { exerciseField, kindNamed } from '../../exercises/registry.js';
import { ButtonKind, keyFields } from '../../framework/buttons.js';
import type { Context } from '../../framework/command.js';
import { onPress } from '../../framework/command.js';
import type { Button, Reply } from '../../framework/reply.js';
import { runTask } from '../../queries/context.js';
import { makeExercise } from '../../queries/exercises.js';
import { orSlip } from '../../text/errors.js';
import type { State } from '../../text/fields.js';
import { choiceField, integerField, optionalField } from '../../text/fields.js';
import { paragraphs } from '../../text/format.js';
import { PUZZLE_KINDS, QUESTIONS_OF } from '../course/topics.js';
import { askForWord } from '../words/words.js';
import { answerBoxOf, keyRows } from './answering.js';

/** The puzzles come before the lessons' questions. */
export const PRACTICE_KINDS = [...PUZZLE_KINDS, ...Object.values(QUESTIONS_OF).flat()];
const MIX = PUZZLE_KINDS.filter((name) => kindNamed(name).isInMix);

/** What was asked for, which `Another` asks for again. */
const practiceOptions = { kind: optionalField(choiceField(PRACTICE_KINDS)), level: choiceField(LEVELS) };
type PracticeOptions = State<typeof practiceOptions>;
const posed = { puzzle: exerciseField, ...practiceOptions };
type Posed = State<typeof posed>;

const another = new ButtonKind('puzzle.another', practiceOptions, 'beside');
const answer = new ButtonKind('puzzle.answer', posed, 'board', askForWord('Practice puzzle'));
const choose = new ButtonKind('puzzle.choose', { ...posed, choice: integerField(0, 4) }, 'board');
const move = new ButtonKind('puzzle.move', { ...keyFields, ...posed }, 'board');
const hint = new ButtonKind('puzzle.tip', posed, 'board');
const solution = new ButtonKind('puzzle.solve', posed, 'board');

/** A kind outside the mix must have been asked for, so a button has no need to name it twice. */
function anotherButton({ kind, level, puzzle }: Posed): Button {
  return another.button('Another', { kind: MIX.includes(puzzle.kind) ? kind : puzzle.kind, level });
}

interface Showing {
  heading?: string;
  /** Stands below the puzzle. */
  note?: string;
  isOver?: boolean;
  onward?: Button;
  /** Where it is at hand already. */
  view?: View;
}

/** The puzzle with its buttons. Every press draws it anew, so that one private message serves to the end. */
async function show(state: Posed, context: Context, showing: Showing = {}): Promise<Reply> {
  const { heading = `**Practice puzzle** (${state.level})`, note, isOver, onward = anotherButton(state) } = showing;
  const view = showing.view ?? (await runTask(context, 'quick', 'exercises.show', state.puzzle));
  const text = paragraphs(heading, view.text, note || (!view.keys && !isOver && DEFINITION));
  if (isOver) return { text, buttons: [[{ ...onward, style: 'primary' }]] };
  const typing = answer.button(view.verb ?? 'Answer', state, { style: view.keys ? undefined : 'primary' });
  const toButton = (key: Key): Button => move.button(key.label, { ...state, ...key }, key);
  if (view.keys)
    return { text, buttons: keyRows(view.keys, toButton, [typing, solution.button('Solution', state), onward]) };
  return {
    text,
    picture: view.picture,
    buttons: [
      view.choices?.map((label, choice) => choose.button(label, { ...state, choice }, { style: 'primary' })) ?? [
        typing,
      ],
      [hint.button('Hint', state), solution.button('Solution', state), onward],
    ],
  };
}

export async function pose(
  { kind, level, seed }: PracticeOptions & { seed?: number },
  context: Context,
): Promise<Reply> {
  const chosen = kind ?? pick(MIX, seed === undefined ? Math.random : seededRandom(`mix:${seed}`));
  const puzzle = await makeExercise(context, chosen, level, seed?.toString(16));
  const state = { kind: MIX.find((each) => each === kind), level, puzzle };
  const heading = `**Practice puzzle** (${level}${seed === undefined ? '' : `, seed ${seed}`})`;
  const view = await runTask(context, 'quick', 'exercises.show', puzzle);
  const { card, keys, text } = view;
  const data = card?.data ?? { kind: chosen, level, text };
  // In a terminal the board is at hand at once, and the card's picture is there for `--png`.
  if (!card || !keys || !context.chat)
    return { ...(await show(state, context, { heading, view })), ...(card && { picture: card.picture }), data };
  // The key that changes nothing opens the board, as it was left if that is known.
  const [first] = keys.flat().filter(({ isCurrent }) => isCurrent);
  return {
    ...card,
    text: paragraphs(heading, card.text, DEFINITION),
    buttons: [[move.button('Play', { ...state, ...first }, { style: 'primary' }), anotherButton(state)]],
  };
}

/** The board of a daily whose day has closed. From its first press on it is a practice puzzle. */
export function closedDayBoard(
  puzzle: GridPlay & Exercise,
  heading: string,
  note: string | undefined,
  onward: Button,
  context: Context,
): Promise<Reply> {
  const level = puzzle.grid.size > 7 ? 'hard' : puzzle.grid.size > 5 ? 'medium' : 'easy';
  return show({ puzzle, kind: undefined, level }, context, { heading, note, onward, isOver: isSolved(puzzle) });
}

function showVerdict(state: Posed, { right, why, next, goesOn }: Verdict, context: Context): Promise<Reply> {
  if (next) return show({ ...state, puzzle: next }, context, { note: why, isOver: !goesOn });
  return show(state, context, { note: right ? `🎉 **Right!** ${why}` : `**Not yet.** ${why}`, isOver: right });
}

export async function takeAnswer(state: Posed, context: Context, given: Answer): Promise<Reply> {
  const { result, slip } = await orSlip(() => runTask(context, 'quick', 'exercises.judge', state.puzzle, given));
  return result ? showVerdict(state, result, context) : show(state, context, { note: slip });
}

export async function hintText({ puzzle }: { puzzle: Exercise }, context: Context): Promise<string> {
  return `**Hint.** ${await runTask(context, 'quick', 'exercises.hint', puzzle)}`;
}

export async function solutionText({ puzzle }: { puzzle: Exercise }, context: Context): Promise<string> {
  return `**Solution.** ${await runTask(context, 'quick', 'exercises.explain', puzzle)}`;
}

export const showHint = async (state: Posed, context: Context): Promise<Reply> =>
  show(state, context, { note: await hintText(state, context) });
export const showSolution = async (state: Posed, context: Context): Promise<Reply> =>
  show(state, context, { note: await solutionText(state, context) });

export const practiceActions = [
  onPress(another, 'anyone', pose),
  onPress(answer, 'anyone', takeAnswer, ({ puzzle }, context) => answerBoxOf(puzzle, context)),
  onPress(choose, 'anyone', (state, context) => takeAnswer(state, context, state.choice)),
  onPress(move, 'anyone', async (state, context) =>
    showVerdict(state, await runTask(context, 'quick', 'exercises.move', state.puzzle, state.move), context),
  ),
  onPress(hint, 'anyone', showHint),
  onPress(solution, 'anyone', showSolution),
];
