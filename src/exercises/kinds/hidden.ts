import type { State } from '../../text/fields.js';
import { checked, choiceField, objectField } from '../../text/fields.js';
import { block, code, paragraphs, table } from '../../text/format.js';
import type { ExerciseKind } from '../exercise.js';
import { LEVELS, seedField } from '../exercise.js';
import { ASK_FOR_GUESS, boardView, guessesField, withGuess } from '../hidden-board.js';
import type { Board } from '../hidden-word.js';
import { boardOf, boundsOf, fittingWord, HIDDEN_LENGTHS, hiddenWord, readGuess, stateOf } from '../hidden-word.js';

/** It holds the seed of the word, so that the word cannot be read off a button. */
export const roundFields = { level: choiceField(LEVELS), seed: seedField, guesses: guessesField };
type Round = State<typeof roundFields>;

function wordOf({ level, seed, guesses }: Round): string {
  const n = HIDDEN_LENGTHS[level];
  return checked(
    hiddenWord(n, seed),
    guesses.every((guess) => guess.length === n),
  );
}

function deductions(board: Board): string {
  const { least, most } = boundsOf(board);
  const rows = least.map((low, i) => [String(i), low === most[i] ? String(low) : `${low} to ${most[i]}`]);
  return paragraphs(
    'Each mark bounds the number of 1s so far, and that number rises by 0 or 1 a symbol. Together the clues say:',
    block(table([['symbols', '1s so far'], ...rows.slice(1)])),
  );
}

export const hiddenWordGame: ExerciseKind<Round> = {
  name: 'hidden',
  skill: 'Find the hidden word',
  field: objectField(roundFields),
  make: (level, seed) => ({ level, seed, guesses: [] }),
  show(round) {
    const word = wordOf(round);
    const board = boardOf(word, round.guesses);
    return {
      ...boardView(board, board.state === 'lost' && `The word was ${code(word)}.`),
      given: word,
      verb: 'Guess',
      box: { label: ASK_FOR_GUESS.label },
    };
  },
  judge(round, typed) {
    const word = wordOf(round);
    const guesses = withGuess(round.guesses, readGuess(typed, word.length));
    const state = stateOf(word, guesses);
    const why = guesses === round.guesses ? 'You had sent that one already, so it cost nothing.' : '';
    return {
      answer: guesses.join(' '),
      right: state === 'found',
      why,
      next: { ...round, guesses },
      goesOn: state === 'playing',
    };
  },
  hint: (round) =>
    round.guesses.length > 0
      ? deductions(boardOf(wordOf(round), round.guesses))
      : `A word with about as many 1s as 0s tells the most. Try ${code(fittingWord(wordOf(round), []))}.`,
  /** Plays on from the board as it stands, always with a word that fits the clues. */
  explain(round) {
    const word = wordOf(round);
    const guesses = [...round.guesses];
    while (!guesses.includes(word)) guesses.push(fittingWord(word, guesses));
    const board = boardOf(word, guesses.slice(0, -1));
    return paragraphs(
      `||${code(word)}||`,
      'Keep guessing a word that fits every clue so far, until one is left:',
      block(board.rows.flatMap(({ guess, clue, possible }) => [guess, `${clue}  ${possible} possible`])),
      deductions(board),
      'The word has a 1 wherever that number rises. Where the clues leave a choice, only one way is prefix normal and fits them all.',
    );
  },
};
