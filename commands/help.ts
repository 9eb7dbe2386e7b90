import { helpActions, showHelp, suggestCommands } from '../src/features/help/help.js';
import { defineCommand } from '../src/framework/command.js';
import { hidden, optional, textOption } from '../src/framework/options.js';

export default defineCommand({
  summary: 'What this is, what to try first, and how each command works',
  example: 'command:list',
  options: { hidden, command: optional(textOption('The command to explain', 100)) },
  suggestions: { command: suggestCommands },
  run: showHelp,
  actions: helpActions,
});
