import { importBackup } from '../src/features/backup/importing.js';
import { embeddedOption, pathOption } from '../src/features/backup/stores.js';
import { defineCommand } from '../src/framework/command.js';
import { flagOption } from '../src/framework/options.js';

export default defineCommand({
  summary: 'Add the records of an exported file to the store',
  example: 'backup.jsonl',
  options: {
    file: pathOption('The file to read, or - for standard input'),
    overwrite: flagOption('Replace records that differ from the file'),
    embedded: embeddedOption,
  },
  terminal: 'only',
  run: importBackup,
});
