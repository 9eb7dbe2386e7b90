import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { mirror } from './words/word.js';

// Node's own types leave WebAssembly out.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

export interface Kernel {
  memory: { buffer: ArrayBuffer };
}

const compiled = new Map<string, object>();

/** A new instance, with memory of its own, of one of the kernels in assembly/. */
export function instantiate<K extends Kernel>(name: string): K {
  const module =
    compiled.get(name) ??
    new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve(`#kernels/${name}.wasm`)));
  compiled.set(name, module);
  return new WebAssembly.Instance(module).exports as K;
}

/** A word as the kernels take it: bit i is symbol i. */
export function toBits(word: string): bigint {
  return BigInt(`0b0${mirror(word)}`);
}
