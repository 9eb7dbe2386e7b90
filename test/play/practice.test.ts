import { expect, test } from 'vitest';
import { LEVELS } from '../../src/exercises/exercise.js';
import { Club } from '../support/in-process-play.js';
import { normalWords, solveDaily } from '../support/puzzles.js';

test.each(LEVELS)('the hidden word at level %s lives in its buttons, and has a hint and a solution', async (level) => {
  const club = new Club();
  const puzzle = await club.ask('puzzle', { kind: 'hidden', level });
  const [, word] = (await club.press(puzzle, 'Solution')).text.match(/\|\|`([01]+)`\|\|/);
  expect(word).toHaveLength({ easy: 7, medium: 10, hard: 14 }[level]);
  expect((await solveDaily(club, puzzle)).text).toMatch(new RegExp(`Found in[\\s\\S]*${word}\n {3}=+\n`));

  const wrong = normalWords(word.length)
    .filter((each) => each !== word)
    .slice(-6);
  let board = puzzle;
  for (const guess of wrong) {
    expect((await club.press(board, 'Hint')).text).toMatch(board === puzzle ? /Try `[01]+`/ : /1s so far\n +1 +[01]/);
    // Discord takes 100 characters, of which the version and the owner need 16.
    for (const { target } of board.buttons.flat()) expect(target.length).toBeLessThanOrEqual(84);
    board = await club.type(board, 'Guess', guess);
  }
  expect(board.text).toContain(`**No guesses left.** The word was \`${word}\``);
  expect((await club.press(board, 'Another')).text).toContain(`word of ${word.length} symbols`);
  expect(club.dump).toBe('');
});
