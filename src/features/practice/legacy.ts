import type { Exercise } from '../../exercises/exercise.js';
import { ASK_FOR_GUESS } from '../../exercises/hidden-board.js';
import { roundFields } from '../../exercises/kinds/hidden.js';
import { exerciseField } from '../../exercises/registry.js';
import type { TextBox } from '../../framework/buttons.js';
import { ButtonKind } from '../../framework/buttons.js';
import type { Action } from '../../framework/command.js';
import { onPress } from '../../framework/command.js';
import type { State } from '../../text/fields.js';
import { answerBoxOf } from './answering.js';
import { hintText, showHint, showSolution, solutionText, takeAnswer } from './practice.js';

// Buttons that formats 1 and 2 posted.

function hiddenAction(name: string, run: typeof takeAnswer, asks?: TextBox): Action {
  const puzzleOf = (round: State<typeof roundFields>): Exercise => ({ kind: 'hidden', ...round });
  return onPress(
    new ButtonKind(`puzzle.${name}`, roundFields, 'board', asks),
    'anyone',
    (round, context, typed) => run({ puzzle: puzzleOf(round), kind: undefined, level: round.level }, context, typed),
    (round, context) => answerBoxOf(puzzleOf(round), context),
  );
}

/** These do not hold the level, so they cannot draw the puzzle's message anew. */
function textAction(name: string, textOf: typeof hintText): Action {
  return onPress(
    new ButtonKind(`puzzle.${name}`, { puzzle: exerciseField }, 'privately'),
    'anyone',
    async (state, context) => ({ text: await textOf(state, context) }),
  );
}

export const legacyPracticeActions = [
  hiddenAction('guess', takeAnswer, ASK_FOR_GUESS),
  hiddenAction('again', takeAnswer, ASK_FOR_GUESS),
  hiddenAction('suggest', showHint),
  hiddenAction('reveal', showSolution),
  textAction('hint', hintText),
  textAction('solution', solutionText),
];
