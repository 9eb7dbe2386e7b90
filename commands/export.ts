import { exportBackup } from '../src/features/backup/exporting.js';
import { embeddedOption, pathOption } from '../src/features/backup/stores.js';
import { defineCommand } from '../src/framework/command.js';

export default defineCommand({
  summary: 'Write all scores, games and other records to a file',
  example: 'backup.jsonl',
  options: { file: pathOption('The file to write, or - for standard output'), embedded: embeddedOption },
  terminal: 'only',
  run: exportBackup,
});
