import { randomBytes } from 'node:crypto';
import { type Context, defineCommand, onPress } from '../src/framework/command.js';
import { choiceOption, integerOption, optional, userOption, withDefault } from '../src/framework/options.js';
import type { Reply } from '../src/framework/reply.js';
import { GAMES, type Game } from '../src/play/collections.js';
import { afterMove, LONGEST_GAME, type Move, movesMade } from '../src/puzzles/perfect-play.js';
import { BLANK } from '../src/puzzles/puzzle.js';
import { runTask } from '../src/queries/context.js';
import { InputError, UserError } from '../src/text/errors.js';
import { code } from '../src/text/format.js';
import { boardReply, hasEnded, moveButton, moverOf, playerName, resignButton } from './shared/game-board.js';

async function withBotMove(game: Game, context: Context): Promise<Game> {
  return hasEnded(game) || moverOf(game) !== null
    ? game
    : { ...game, ...(await runTask(context, 'quick', 'puzzles.play', game.cells)) };
}

function asPlayer(game: Game | undefined, { caller }: Context): Game {
  if (!game) throw new UserError(`That game is no longer stored. ${code('/pnw game n:6')} starts a new one.`);
  if (!game.players.includes(caller.id))
    throw new UserError(`You are not in this game. ${code('/pnw game n:6')} starts your own.`);
  return game;
}

async function move({ id, turn, ...wanted }: Move & { id: string; turn: number }, context: Context): Promise<Reply> {
  const game = asPlayer(await context.services.records.get(GAMES, id), context);
  // A press on a board that is out of date, after a double click or a lost reply, only brings the board up to date.
  if (hasEnded(game) || movesMade(game.cells) !== turn || game.cells[wanted.cell] !== BLANK)
    return boardReply(id, game, context);
  if (moverOf(game) !== context.caller.id)
    throw new UserError(`It is not your turn: ${playerName(moverOf(game))} is to move.`);
  // The bot's answer is saved with the move, so that no crash can leave a game waiting for the bot.
  const next = await withBotMove({ ...game, cells: afterMove(game.cells, wanted), lastCell: wanted.cell }, context);
  const { after } = await context.services.records.update(GAMES, id, (current) =>
    current?.cells === game.cells && !hasEnded(current) ? next : current,
  );
  return boardReply(id, asPlayer(after, context), context);
}

async function resign({ id }: { id: string }, context: Context): Promise<Reply> {
  const { after } = await context.services.records.update(GAMES, id, (current): Game => {
    const game = asPlayer(current, context);
    return hasEnded(game) ? game : { ...game, resigned: game.players[0] === context.caller.id ? 0 : 1 };
  });
  return boardReply(id, after, context);
}

export default defineCommand({
  summary: 'Play the word game against a member or the bot',
  example: 'n:6',
  options: {
    n: integerOption('The number of cells', 1, LONGEST_GAME),
    opponent: optional(userOption('Whom to play: the bot by default')),
    side: withDefault(
      choiceOption('Move first, for a prefix normal word (the default), or second, against one', ['first', 'second']),
      'first',
    ),
  },
  terminal: 'prompt',
  async run({ n, opponent, side }, context) {
    const { id: own } = context.caller;
    if (opponent?.id === own)
      throw new InputError(`You cannot play yourself. Leave ${code('opponent')} out to play the bot.`);
    if (opponent?.kind === 'other-bot')
      throw new InputError(`Other bots cannot press buttons. Leave ${code('opponent')} out to play this one.`);
    const other = opponent?.kind === 'member' ? opponent.id : null;
    const game = await withBotMove(
      { cells: BLANK.repeat(n), players: side === 'first' ? [own, other] : [other, own] },
      context,
    );
    const id = randomBytes(8).toString('hex');
    await context.services.records.update(GAMES, id, () => game);
    return boardReply(id, game, context);
  },
  actions: [onPress(moveButton, move), onPress(resignButton, resign)],
});
