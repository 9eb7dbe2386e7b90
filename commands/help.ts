import { defineCommand, exampleOf, loadCommands } from '../src/framework/command.js';
import { hidden } from '../src/framework/options.js';
import { code, paragraphs } from '../src/text/format.js';

export default defineCommand({
  summary: 'What this is, with an example of each command',
  example: '',
  options: { hidden },
  async run(_, { catalog, post }) {
    const commands = await loadCommands(catalog);
    return {
      text: paragraphs(
        `A word of 0s and 1s is **prefix normal** if no substring has more 1s than the prefix of the same length. ${code('11010')} is. ${code('10011')} is not, since ${code('11')} beats ${code('10')}. Below, n is a length and d a number of 1s.`,
        ...commands
          .filter(([name, command]) => name !== 'help' && (post || command.terminal !== 'never'))
          .map(([name, command]) => `${code(exampleOf(name, command))} ${command.summary}`),
      ),
    };
  },
});
