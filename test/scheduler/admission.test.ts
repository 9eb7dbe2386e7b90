import { expect, test } from 'vitest';
import { Admission } from '../../src/scheduler/admission.js';

test('forgetting idle members forgives no one who has just spent their requests', () => {
  let now = 59_000;
  const admission = new Admission({ requestsPerMinute: 2 }, () => now);
  admission.admitRequest('a');
  admission.admitRequest('a');
  now = 61_000;
  expect(() => admission.admitRequest('a')).toThrow('Try again in 28 seconds');
});

test("a member's large uploads wait for their own earlier ones, and nothing else does", () => {
  let now = 0;
  const admission = new Admission({}, () => now);
  const waits = [
    ['a', 8e6],
    ['a', 8e6],
    ['a', 60_000],
    ['b', 8e6],
  ].map((upload) => admission.admitUpload(...upload));
  now = 5000;
  expect([...waits, admission.admitUpload('a', 8e6)]).toEqual([0, 2000, 0, 0, 0]);
});
