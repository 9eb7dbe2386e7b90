import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { cleanUp, scratchFolder } from './support/processes.js';

afterEach(cleanUp);

test('the check of the layers names each kind of wrong import, and no right one', () => {
  const cwd = scratchFolder();
  const files = {
    'commands/fine.ts': "import { a } from '../src/engine/up.js';",
    'src/engine/up.ts': "import type {\n  A,\n} from '../text/a.js';",
    'src/store/sideways.ts': "await import('../scheduler/a.js');",
    'src/text/a.ts': "export { b } from './b.js';",
    'src/text/b.ts': "import './a.js';",
    'src/loose.ts': '',
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  const { status, stderr } = spawnSync(process.execPath, [resolve('scripts/check-layers.js')], { cwd });
  expect([status, ...String(stderr).trim().split('\n').sort()]).toEqual([
    1,
    'A circle: src/text/a.ts → src/text/b.ts → src/text/a.ts',
    'src/engine/up.ts imports src/text/a.ts, which is not in a layer below it.',
    'src/loose.ts is in no layer.',
    'src/store/sideways.ts imports src/scheduler/a.ts, which is not in a layer below it.',
  ]);
});
