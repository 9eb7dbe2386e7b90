// Compiles the TypeScript and the WebAssembly kernels into dist/.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import asc from 'assemblyscript/asc';
import { digestOfSources, STAMP } from './sources.js';

const KERNELS = 'src/engine/assembly';
const KERNEL_FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];

rmSync('dist', { recursive: true, force: true });
// The kernels are compiled meanwhile.
const tsc = once(spawn(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' }), 'exit');

for (const file of readdirSync(KERNELS).filter((name) => name.endsWith('.ts'))) {
  const output = `dist/kernels/${basename(file, '.ts')}.wasm`;
  const { error } = await asc.main([`${KERNELS}/${file}`, '-o', output, ...KERNEL_FLAGS], { stderr: process.stderr });
  if (error) throw error;
}

const [status] = await tsc;
if (status !== 0) process.exit(1);
chmodSync('dist/src/main.js', 0o755);
writeFileSync(STAMP, digestOfSources());
