import { expect, test } from 'vitest';
import { traceGenerator } from '../../src/engine/listing/cursor-trace.js';
import * as plain from '../support/definition.js';

/** The paper's recursion, with each value of its lemma taken from the definition. */
function* plainEvents(word) {
  const [, { length: s }, { length: t }, gamma] = /^(1*)(0*)(.*)$/.exec(word);
  for (let j = 1; s > 0 && j <= t; j++) {
    const swapped = `${'1'.repeat(s - 1)}${'0'.repeat(j)}1${'0'.repeat(t - j)}${gamma}`;
    const f = plain.most(gamma + '0'.repeat(s + t))[s + j - 1];
    const ones = plain.ones(swapped.slice(s + j - 1, 2 * (s + j - 1)));
    const descends = plain.isNormal(swapped);
    expect(descends).toBe(f < s && ones < s);
    yield { kind: 'swap', word, s, t, j, swapped, f, ones, descends };
    if (!descends) break;
    yield* plainEvents(swapped);
  }
  yield { kind: 'output', word };
}

test.each(plain.upTo(12))("the generator's own values are those of the lemma at length %i", (n) => {
  for (const d of plain.upTo(n, 0)) {
    expect(traceGenerator(n, d)).toEqual([...plainEvents('1'.repeat(d).padEnd(n, '0'))]);
  }
});
