import { ASK_FOR_GUESS } from '../../exercises/hidden-board.js';
import { roundFields } from '../../exercises/kinds/hidden.js';
import type { Placement, TextBox } from '../../framework/buttons.js';
import { ButtonKind } from '../../framework/buttons.js';
import type { Action } from '../../framework/command.js';
import { onPress } from '../../framework/command.js';
import { showHint, showSolution, takeAnswer } from './practice.js';

// Buttons of the hidden word that format 2 posted.

function hiddenAction(name: string, placement: Placement, run: typeof takeAnswer, asks?: TextBox): Action {
  return onPress(new ButtonKind(`puzzle.${name}`, roundFields, placement, asks), 'anyone', (round, context, typed) =>
    run({ puzzle: { kind: 'hidden', ...round }, kind: 'hidden', level: round.level }, context, typed),
  );
}

export const legacyPracticeActions = [
  hiddenAction('guess', 'privately', takeAnswer, ASK_FOR_GUESS),
  hiddenAction('again', 'in-place', takeAnswer, ASK_FOR_GUESS),
  hiddenAction('suggest', 'privately', showHint),
  hiddenAction('reveal', 'privately', showSolution),
];
