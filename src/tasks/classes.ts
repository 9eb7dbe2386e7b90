import { ClassSearch, type Slice, type SliceRequest } from '../engine/class-search.js';
import { classLines } from '../engine/classes.js';
import { pack } from './packing.js';

export { splitClass } from '../engine/classes.js';

export function slice(form: string, request: SliceRequest): Slice {
  return new ClassSearch(form).slice(request);
}

export function whole(form: string, gzipped: boolean): Promise<Uint8Array> {
  return pack(classLines(form), gzipped);
}
