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
