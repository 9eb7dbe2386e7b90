import { ClassSearch, type Path, type Slice, type SliceRequest } from '../../engine/class-search.js';
import { classLines, splitClass } from '../../engine/classes.js';
import { pack } from './packing.js';

export function slice(form: string, request: SliceRequest): Slice {
  return new ClassSearch(form).slice(request);
}

export function roots(form: string, parts: number): Path[] {
  return splitClass(form, parts);
}

export function whole(form: string, gzipped: boolean): Promise<Uint8Array> {
  return pack(classLines(form), gzipped);
}
