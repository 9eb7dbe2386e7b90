import type { Random } from '../listing/random.js';
import { pick } from '../numbers.js';
import { isPrefixNormalTwoPhase } from './membership.js';
import { BLANK, withSymbol } from './word.js';

export const LONGEST_GAME = 12;
/** With best play the first player wins games of up to this many cells, and the second player longer ones. */
export const LONGEST_FIRST_PLAYER_WIN = 6;

export interface Move {
  /** From 0. */
  cell: number;
  symbol: '0' | '1';
}

const UNKNOWN = 0;
const FIRST_WINS = 1;
const SECOND_WINS = 2;
/** For each n, the winner of each position, indexed by the position as a number in base 3 with 0 for an empty cell. */
const tables = new Map<number, Uint8Array>();

/** With best play from here on, will the finished word be prefix normal? */
export function firstPlayerWins(cells: string): boolean {
  const n = cells.length;
  const winners = tables.get(n) ?? new Uint8Array(3 ** n);
  tables.set(n, winners);
  const digits = [...cells].map((cell) => (cell === BLANK ? 0 : Number(cell) + 1));
  const powers = digits.map((_, i) => 3 ** i);

  const search = (position: number, filled: number): number => {
    if (filled === n)
      return isPrefixNormalTwoPhase(digits.map((digit) => digit - 1).join('')) ? FIRST_WINS : SECOND_WINS;
    const mover = filled % 2 === 0 ? FIRST_WINS : SECOND_WINS;
    for (let cell = 0; cell < n; cell++) {
      if (digits[cell] !== 0) continue;
      for (let digit = 1; digit <= 2; digit++) {
        digits[cell] = digit;
        const winner = winnerOf(position + digit * powers[cell], filled + 1);
        digits[cell] = 0;
        if (winner === mover) return mover;
      }
    }
    return mover === FIRST_WINS ? SECOND_WINS : FIRST_WINS;
  };
  const winnerOf = (position: number, filled: number): number => {
    if (winners[position] === UNKNOWN) winners[position] = search(position, filled);
    return winners[position];
  };
  const start = digits.reduce((total, digit, i) => total + digit * powers[i], 0);
  return winnerOf(start, movesMade(cells)) === FIRST_WINS;
}

function canEndAs(cells: string, normal: boolean): boolean {
  if (!cells.includes(BLANK)) return isPrefixNormalTwoPhase(cells) === normal;
  return ['1', '0'].some((symbol) => canEndAs(cells.replace(BLANK, symbol), normal));
}

/** The player who wins however the empty cells are filled: 0 for the first, 1 for the second. */
export function certainWinner(cells: string): 0 | 1 | undefined {
  if (!canEndAs(cells, false)) return 0;
  return canEndAs(cells, true) ? undefined : 1;
}

export function movesMade(cells: string): number {
  return cells.replaceAll(BLANK, '').length;
}

export function openMoves(cells: string): Move[] {
  return (['1', '0'] as const).flatMap((symbol) =>
    [...cells].flatMap((each, cell) => (each === BLANK ? { cell, symbol } : [])),
  );
}

export function afterMove(cells: string, { cell, symbol }: Move): string {
  return withSymbol(cells, cell, symbol);
}

/** A winning move if there is one; otherwise one that leaves the other player the fewest ways to win. */
export function bestMove(cells: string, random: Random): Move {
  const movesFirst = movesMade(cells) % 2 === 0;
  const loses = (position: string): boolean => firstPlayerWins(position) !== movesFirst;
  const scored = openMoves(cells).map((move) => {
    const next = afterMove(cells, move);
    const danger = loses(next) ? 1 + openMoves(next).filter((reply) => loses(afterMove(next, reply))).length : 0;
    return { move, danger };
  });
  const least = Math.min(...scored.map(({ danger }) => danger));
  const best = scored.filter(({ danger }) => danger === least);
  return pick(best, random).move;
}
