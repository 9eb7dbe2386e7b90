import { LONGEST_GAME } from '../src/engine/words/perfect-play.js';
import { gameReply, moveButton, resignButton, swapButton } from '../src/features/game/board.js';
import { makeMove, playerName, resign, startGame, swapSides, sweepGames } from '../src/features/game/games.js';
import { defineCommand, onPress } from '../src/framework/command.js';
import { choiceOption, integerOption, optional, userOption, withDefault } from '../src/framework/options.js';
import { InputError, UserError } from '../src/text/errors.js';
import { code } from '../src/text/format.js';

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
    const { caller, chat } = context;
    if (opponent?.id === caller.id)
      throw new InputError(`You cannot play yourself. Leave ${code('opponent')} out to play the bot.`);
    if (opponent?.kind === 'other-bot')
      throw new InputError(`Other bots cannot press buttons. Leave ${code('opponent')} out to play this one.`);
    const other = opponent?.kind === 'member' ? opponent : null;
    if (other && chat?.forcesPrivacy) {
      throw new UserError(
        `A game for two cannot be played here: this server shows my replies to you alone. Ask a manager to add me to it, or leave ${code('opponent')} out to play the bot.`,
      );
    }
    // A terminal has no background work to do this.
    if (!chat) await sweepGames(context.services.records);
    const { id, game } = await startGame(context, n, side === 'first' ? [caller, other] : [other, caller]);
    const ping = other && { userId: other.id, text: `${playerName(game, caller.id)} challenges you to the word game.` };
    return { ...gameReply(id, game), ping: ping ?? undefined };
  },
  actions: [
    onPress(moveButton, async ({ id, turn, ...move }, context) =>
      gameReply(id, await makeMove(context, id, context.caller, turn, move)),
    ),
    onPress(swapButton, async ({ id }, context) => gameReply(id, await swapSides(context, id, context.caller))),
    onPress(resignButton, async ({ id }, context) =>
      gameReply(id, await resign(context.services.records, id, context.caller)),
    ),
  ],
});
