import { randomBytes } from 'node:crypto';
import { type Board, boundsOf, HIDDEN_LENGTHS } from '../../exercises/hidden-word.js';
import { KINDS, LEVELS, type Level } from '../../exercises/puzzle.js';
import { DEFINITION } from '../../exercises/question-text.js';
import { ButtonKind, checked, choiceField, optionalField, type State, textField } from '../../framework/buttons.js';
import { type Action, type Context, onPress } from '../../framework/command.js';
import type { Reply } from '../../framework/reply.js';
import { runTask } from '../../queries/context.js';
import { block, code, paragraphs, table } from '../../text/format.js';
import { ASK_FOR_GUESS, boardReply, guessesField, readGuess, withGuess } from './hidden-board.js';

export const PRACTICE_KINDS = [...KINDS, 'hidden'] as const;
/** What was asked for, which `Another` asks for again. */
export const wish = { kind: optionalField(choiceField(PRACTICE_KINDS)), level: choiceField(LEVELS) };
export type Wish = State<typeof wish>;
export const another = new ButtonKind('puzzle.another', wish, 'beside');

/** A button holds the seed of the word, so that the word cannot be read off it. */
const round = { level: choiceField(LEVELS), seed: textField(/^[0-9a-f]{12}$/), guesses: guessesField };
type Round = State<typeof round>;

const firstGuess = new ButtonKind('puzzle.guess', round, 'privately', ASK_FOR_GUESS);
const nextGuess = new ButtonKind('puzzle.again', round, 'in-place', ASK_FOR_GUESS);
const hint = new ButtonKind('puzzle.suggest', round, 'privately');
const solution = new ButtonKind('puzzle.reveal', round, 'privately');

async function wordOf({ level, seed, guesses }: Round, context: Context): Promise<string> {
  const n = HIDDEN_LENGTHS[level];
  checked(
    guesses,
    guesses.every((guess) => guess.length === n),
  );
  return runTask(context, 'quick', 'puzzles.hiddenWord', n, seed);
}

async function show(state: Round, context: Context): Promise<Reply> {
  const { level, guesses } = state;
  const word = await wordOf(state, context);
  const board = await runTask(context, 'quick', 'puzzles.boardOf', word, guesses);
  const reply = boardReply(
    `**Practice puzzle** (${level})`,
    board,
    board.state === 'lost' && `The word was ${code(word)}.`,
  );
  const next = another.button('Another', { kind: 'hidden', level });
  if (board.state !== 'playing') return { ...reply, buttons: [[{ ...next, style: 'primary' }]] };
  return {
    ...reply,
    text: paragraphs(reply.text, guesses.length === 0 && DEFINITION),
    buttons: [
      [(guesses.length === 0 ? firstGuess : nextGuess).button('Guess', state, { style: 'primary' })],
      [hint.button('Hint', state), solution.button('Solution', state), next],
    ],
  };
}

export function poseHidden(level: Level, context: Context): Promise<Reply> {
  return show({ level, seed: randomBytes(6).toString('hex'), guesses: [] }, context);
}

async function takeGuess(state: Round, context: Context, typed: string): Promise<Reply> {
  return show({ ...state, guesses: withGuess(state.guesses, readGuess(typed, HIDDEN_LENGTHS[state.level])) }, context);
}

function deductions(board: Board): string {
  const { least, most } = boundsOf(board);
  const rows = least.map((low, i) => [String(i), low === most[i] ? String(low) : `${low} to ${most[i]}`]);
  return paragraphs(
    'Each mark bounds the number of 1s so far, and that number rises by 0 or 1 a symbol. Together the clues say:',
    block(table([['symbols', '1s so far'], ...rows.slice(1)])),
  );
}

async function giveHint(state: Round, context: Context): Promise<Reply> {
  const word = await wordOf(state, context);
  if (state.guesses.length > 0)
    return { text: `**Hint.** ${deductions(await runTask(context, 'quick', 'puzzles.boardOf', word, state.guesses))}` };
  const middling = await runTask(context, 'quick', 'puzzles.fittingWord', word, []);
  return { text: `**Hint.** A word with about as many 1s as 0s tells the most. Try ${code(middling)}.` };
}

/** Plays on from the board as it stands, always with a word that fits the clues. */
async function solve(state: Round, context: Context): Promise<Reply> {
  const word = await wordOf(state, context);
  const guesses = [...state.guesses];
  while (!guesses.includes(word)) guesses.push(await runTask(context, 'quick', 'puzzles.fittingWord', word, guesses));
  const board = await runTask(context, 'quick', 'puzzles.boardOf', word, guesses);
  const lines = board.rows
    .slice(0, -1)
    .flatMap(({ guess, clue, possible }) => [guess, `${clue}  ${possible} possible`]);
  return {
    text: paragraphs(
      `**Solution.** ||${code(word)}||`,
      'Keep guessing a word that fits every clue so far, until one is left:',
      block(lines),
      deductions({ ...board, rows: board.rows.slice(0, -1) }),
      'The word has a 1 wherever that number rises. Where the clues leave a choice, only one way is prefix normal and fits them all.',
    ),
  };
}

export const hiddenActions: Action[] = [
  onPress(firstGuess, takeGuess),
  onPress(nextGuess, takeGuess),
  onPress(hint, giveHint),
  onPress(solution, solve),
];
