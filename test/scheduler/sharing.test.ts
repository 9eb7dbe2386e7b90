import { expect, test } from 'vitest';
import { SingleFlight } from '../../src/scheduler/single-flight.js';
import { admissionOf, delay, pass, toyRequest, useFakeClock, watch } from '../support/toy-tasks.js';

useFakeClock();

/** The computation looks in a cache for 10 ms, then works for a second, and takes 5 ms to wind up when stopped. */
function setUp({ nested = false } = {}) {
  const flights = new SingleFlight();
  const admission = admissionOf(1);
  const runs = [];
  const compute = async (request) => {
    runs.push(request);
    await delay(10);
    request.claimLong();
    request.report({ done: 0.5 });
    await delay(1000, request.signal).catch((error) => delay(5).then(() => Promise.reject(error)));
    return 'result';
  };
  const ask = (member, key = 'key') => {
    const request = toyRequest(member, admission);
    const job = nested ? (outer) => flights.share(outer, `inner ${key}`, compute) : compute;
    return Object.assign(watch(flights.share(request, key, job).finally(request.finish)), request);
  };
  return { admission, runs, ask };
}

test('equal requests compute once and all hear of progress; others, and later ones, compute again', async () => {
  const { runs, ask } = setUp();
  const asked = [ask('a'), ask('b'), ask('c', 'another key')];
  await pass(1010);
  expect(asked.map(({ value, reports }) => [value, reports.length])).toEqual(Array(3).fill(['result', 1]));
  expect(runs.map((request) => request.members())).toEqual([['a', 'b'], ['c']]);
  ask('a');
  await pass(0);
  expect(runs).toHaveLength(3);
});

test.each([false, true])('each member is charged, whenever they join (nested: %s)', async (nested) => {
  const { admission, ask } = setUp({ nested });
  ask('a');
  ask('b');
  await pass(100);
  expect(admission.longJobs).toBe(2);
  ask('c');
  await pass(0);
  expect(admission.longJobs).toBe(3);
  await pass(1000);
  expect(admission.longJobs).toBe(0);
});

test.each([false, true])("no one is refused for another's limit, or spared their own (nested: %s)", async (nested) => {
  const { admission, ask } = setUp({ nested });
  admission.admitLongJob('full');
  const [first, second] = [ask('full'), ask('free')];
  await pass(100);
  const [late, alone] = [ask('full'), ask('full', 'another key')];
  await pass(1000);
  const refusal = expect.stringContaining('already have 1 long job');
  expect([first.error, second.value, late.error, alone.error]).toEqual([refusal, 'result', refusal, refusal]);
});

test('while shared work goes on, someone holds a place for it and takes its turns', async () => {
  const { admission, runs, ask } = setUp();
  const [first, second] = [ask('a'), ask('b')];
  await pass(100);
  first.cancel();
  await pass(0);
  expect([first.error, admission.longJobs, runs[0].members()]).toEqual(['Cancelled.', 1, ['b']]);
  await pass(1000);
  expect(second.value).toBe('result');
});

test('the last to cancel keeps their place until the work has stopped, and a newcomer starts afresh', async () => {
  const { admission, runs, ask } = setUp();
  const only = ask('a');
  await pass(100);
  only.cancel();
  await pass(1);
  expect([runs[0].signal.aborted, only.error, admission.longJobs]).toEqual([true, undefined, 1]);
  const newcomer = ask('b');
  await pass(5);
  const joiner = ask('c');
  await pass(1010);
  expect([only.error, newcomer.value, joiner.value, runs.length]).toEqual(['Cancelled.', 'result', 'result', 2]);
});
