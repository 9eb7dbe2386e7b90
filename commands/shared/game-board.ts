import { piecesOf, range } from '../../src/engine/numbers.js';
import { ButtonKind, choiceField, integerField, textField } from '../../src/framework/buttons.js';
import type { Context } from '../../src/framework/command.js';
import type { Reply } from '../../src/framework/reply.js';
import type { Game } from '../../src/play/collections.js';
import { LONGEST_GAME, movesMade, openMoves } from '../../src/puzzles/perfect-play.js';
import { BLANK } from '../../src/puzzles/puzzle.js';
import { offenceIn } from '../../src/queries/forms.js';
import { block, code, paragraphs } from '../../src/text/format.js';
import { explainOffence } from '../../src/text/offences.js';

const BUTTONS_IN_ROW = 5;

const id = textField(/^[0-9a-f]{16}$/);
export const moveButton = new ButtonKind(
  'game.move',
  { id, turn: integerField(0, LONGEST_GAME), cell: integerField(0, LONGEST_GAME - 1), symbol: choiceField(['0', '1']) },
  'for-all',
);
export const resignButton = new ButtonKind('game.resign', { id }, 'for-all');

export function hasEnded(game: Game): boolean {
  return game.resigned !== undefined || !game.cells.includes(BLANK);
}

/** The id of the player to move; null for the bot. */
export function moverOf(game: Game): string | null {
  return game.players[movesMade(game.cells) % 2];
}

export function playerName(player: string | null): string {
  return player === null ? 'the bot' : `<@${player}>`;
}

async function ending(game: Game, context: Context): Promise<string> {
  const names = game.players.map(playerName);
  if (game.resigned !== undefined)
    return `**Winner: ${names[1 - game.resigned]}**, as ${names[game.resigned]} resigned.`;
  const offence = await offenceIn(context, game.cells);
  return offence
    ? paragraphs(
        `**Winner: ${names[1]}.** ${code(game.cells)} is not prefix normal.`,
        explainOffence(game.cells, offence),
      )
    : `**Winner: ${names[0]}.** ${code(game.cells)} is prefix normal: no substring has more 1s than the prefix of the same length.`;
}

export async function boardReply(id: string, game: Game, context: Context): Promise<Reply> {
  const { cells, players, lastCell } = game;
  const row = (labels: string[]): string => labels.map((label) => label.padStart(2)).join(' ');
  const board = paragraphs(
    `**The word game.** Take turns to write 0 or 1 into any empty cell. If the finished word is prefix normal, the win goes to ${playerName(players[0])}; if not, to ${playerName(players[1])}.`,
    block([row(range(1, cells.length).map(String)), row([...cells])]),
    lastCell !== undefined && `Last move: ${cells[lastCell]} in cell ${lastCell + 1}.`,
  );
  if (hasEnded(game)) return { text: paragraphs(board, await ending(game, context)) };

  const turn = movesMade(cells);
  const buttons = [
    ...openMoves(cells).map(({ cell, symbol }) =>
      moveButton.button(
        `${symbol} in ${cell + 1}`,
        { id, turn, cell, symbol },
        { style: symbol === '1' ? 'primary' : undefined },
      ),
    ),
    resignButton.button('Resign', { id }, { style: 'danger' }),
  ];
  return {
    text: paragraphs(board, `To move: ${playerName(moverOf(game))}.`),
    buttons: piecesOf(buttons, BUTTONS_IN_ROW),
  };
}
